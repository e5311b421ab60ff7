# shellcheck shell=sh
# What the launchers of a release and of a checkout share.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Under an ASCII locale, Java cannot open a path that has an accent.
case $(locale charmap 2>/dev/null) in
ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;;
esac

fail() {
  printf 'relmodel: error: %s\n' "$1" >&2
  exit 1
}

command -v "$java" >/dev/null || fail "Java 17 or later is needed, and $java was not found"

# This costs a start of Java, so it is left for when there is no class archive.
check_java_version() {
  release=$("$java" -version 2>&1 | sed -n -E 's/.* version "(1\.)?([0-9]+).*/\2/p')
  [ "${release:-17}" -ge 17 ] || fail "Java 17 or later is needed, but $java is Java $release"
}

# Arguments: JAR ARCHIVE. It halves the start-up time, and Java ignores one that does not fit.
archive_classes() (
  # The archive is made with a collector of its own.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  "$java" -XX:DumpLoadedClassList="$2.list" -cp "$1" org.relmodel.cli.ClassArchiveWarmup &&
    "$java" -XX:+UseG1GC -Xshare:dump -XX:SharedClassListFile="$2.list" \
      -XX:SharedArchiveFile="$2.new" -cp "$1" &&
    mv -f "$2.new" "$2"
  rm -f "$2.list" "$2.new"
)

# Arguments: the file of Java's options, JAR, ARCHIVE, and those of the command.
launch() {
  options=$1 jar=$2 archive=$3
  shift 3
  progress=false
  interactive=false
  if [ -t 2 ]; then
    progress=true
    if [ -t 0 ]; then interactive=true; fi
  fi
  command=${1:-}
  # shellcheck disable=SC2086 # The options are meant to be split into words.
  set -- ${RELMODEL_JAVA_OPTS:-} -jar "$jar" "$@"
  # An editor needs short pauses more than few.
  if [ "$command" = lsp ]; then set -- -Xmn16m "$@"; fi
  # Java refuses two collectors, so ours is left out if the user may have chosen one, directly or in a file.
  case "${RELMODEL_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
  *Use*GC* | *AggressiveHeap* | *Flags=* | *OptionsFile=* | *@*) ;;
  *) set -- -XX:+UseSerialGC "$@" ;;
  esac
  if [ -f "$archive" ]; then set -- -XX:SharedArchiveFile="$archive" "$@"; fi
  exec "$java" "@$options" -Drelmodel.progress=$progress -Drelmodel.interactive=$interactive "$@"
}
