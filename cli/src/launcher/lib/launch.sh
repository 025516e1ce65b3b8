# shellcheck shell=sh
# The end of both Unix launchers. They set $jar, $options (the file of JVM flags), and
# $cache (a folder for the archive of loaded classes, which shortens every start).

fail() {
  echo "lyapcert: $1" >&2
  exit 2
}

if [ -x "${JAVA_HOME:-/nonexistent}/bin/java" ]; then
  java=$JAVA_HOME/bin/java
else
  java=$(command -v java) || fail "no Java was found; install Java 17 or newer, or set JAVA_HOME"
fi

# In an ASCII or a missing locale, Java loses the other letters of arguments and file names.
case $(LANGUAGE=C locale charmap 2>&1) in
  ANSI* | *ASCII* | *locale* | "") export LC_ALL=C.UTF-8 ;;
esac

# Lists the classes that typical commands load, and archives them.
train() (
  draft=$classes.$$
  trap 'rm -f "$draft" "$draft.list"' EXIT
  trap 'rm -f "$classes"; exit 130' HUP INT TERM
  "$java" "@$options" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$draft.list" \
    -cp "$jar" org.lyapcert.internal.cli.Training &&
    "$java" -Xshare:dump "-XX:SharedClassListFile=$draft.list" "-XX:SharedArchiveFile=$draft" -cp "$jar" &&
    mv -f "$draft" "$classes"
)

# An archive suits one Java and one jar. An empty one says that it is being made, or cannot be.
key=$(LC_ALL=C TZ=UTC0 ls -inL "$java" "$jar" | cksum)
classes=$cache/${key%% *}.jsa
if [ ! -e "$classes" ]; then
  # An old Java would fail with exit code 1, which means "refuted".
  case $("$java" -version 2>&1) in
    *'version "'[1-9][.\"]* | *'version "1'[0-6][.\"]*) fail "$java is too old; Java 17 or newer is needed" ;;
  esac
  if mkdir -p "$cache" && (set -C && : >"$classes"); then train || true; fi >/dev/null 2>&1 </dev/null
fi

# Many threads at once want a parallel collector; a fixed nursery keeps a long sweep's memory level,
# and a large one stops the threads less often.
case ${1:-} in
  sweep) collector="-XX:+UseParallelGC -Xms160m -Xmn96m" ;;
  verify) collector="-XX:+UseSerialGC -Xms160m -Xmn96m" ;;
  *) collector=-XX:+UseSerialGC ;;
esac
case "${LYAPCERT_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
  *-XX:+Use*GC*) collector= ;;
  *-Xmx*) collector=${collector%% *} ;;
esac

# Only a finite horizon makes large matrices. Anything else is over before the optimizing compiler
# has paid for the core that it takes, and even then it pays sooner with less inlining.
compiler=-XX:TieredStopAtLevel=1
if [ "${1:-}" != verify ]; then
  for argument in "$@"; do
    if [ -f "$argument" ] && grep -qsE '^[^#]*(maximize|at *\()' -- "$argument"; then
      compiler="-XX:FreqInlineSize=80 -XX:MaxInlineLevel=5"
    fi
  done
fi

set -- -jar "$jar" "$@"
if [ -s "$classes" ]; then set -- "-XX:SharedArchiveFile=$classes" "$@"; fi
set -f
# shellcheck disable=SC2086 # these are lists of flags
exec "$java" "@$options" $collector $compiler ${LYAPCERT_OPTS:-} "$@"
