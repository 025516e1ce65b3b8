/**
 * A verified certificate as a theorem with a proof, in a language small enough for any proof
 * assistant. Not trusted: the assistant checks what is printed from it.
 *
 * <p>Start at {@link org.lyapcert.internal.outline.Outline}. A target needs four things: a printer
 * of {@link org.lyapcert.internal.outline.Term}s, a printer of {@link
 * org.lyapcert.internal.outline.Proof}s, a definition of each {@link
 * org.lyapcert.internal.outline.Predicate}, and a proof of each {@link
 * org.lyapcert.internal.outline.Lemma}. It needs to know nothing of classes, goals or certificates.
 */
@NullMarked
package org.lyapcert.internal.outline;

import org.jspecify.annotations.NullMarked;
