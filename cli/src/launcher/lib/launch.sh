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
  # An old Java would only say that it does not know a class file's version.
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

# Most commands are over before the optimizing compiler has paid for its profiling. One that finds
# a long horizon in its problem asks, by the code 110, to be run again with it.
compiler="-XX:TieredStopAtLevel=1 -Dlyapcert.quickCompiler=true"
if [ "${1:-}" = serve ]; then compiler=; fi

# Java exits with 0 or 1 for reasons of its own, so lyapcert adds 100 to its codes and this shell
# stays to take it off. A shell can pass a signal on only while its child is in the background.
run() {
  # shellcheck disable=SC2086 # these are lists of flags
  { "$java" "@$options" $collector $compiler -Dlyapcert.exitOffset=100 ${LYAPCERT_OPTS:-} "$@" <&9 9<&- & } 9<&0
  child=$!
  [ -z "$signal" ] || kill "$child"
  until
    woken= code=0
    wait "$child" || code=$?
    [ -z "$woken" ] || [ "$code" -le 128 ]
  do :; done
  child=
}

pass_on() {
  signal=$1 woken=yes
  [ -z "$child" ] || kill "$child" 2>/dev/null || true
}

signal= child=
trap 'pass_on HUP' HUP
trap 'pass_on INT' INT
trap 'pass_on TERM' TERM
(: 9<&0) 2>/dev/null || exec </dev/null
set -- -jar "$jar" "$@"
if [ -s "$classes" ]; then set -- "-XX:SharedArchiveFile=$classes" "$@"; fi
set -f
run "$@"
if [ "$code" = 110 ]; then
  compiler=
  run "$@"
fi
case $code in
  10[0-3]) exit $((code - 100)) ;;
esac
if [ -n "$signal" ]; then
  trap - "$signal"
  kill -s "$signal" $$
fi
[ "$code" -le 128 ] || exit "$code"
fail "Java ended with code $code before lyapcert had an answer${LYAPCERT_OPTS:+; check LYAPCERT_OPTS}"
