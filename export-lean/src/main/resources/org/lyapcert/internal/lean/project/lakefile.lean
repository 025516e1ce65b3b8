import Lake
open Lake DSL

package result where
  leanOptions := #[⟨`autoImplicit, false⟩]

require optlib from git
  "https://github.com/optsuite/optlib" @ "37872a5577dcf2bff66585daf1dec81ea79b5b1f"

lean_lib Lyapcert

@[default_target]
lean_lib Result
