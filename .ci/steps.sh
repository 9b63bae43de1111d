# Runs the steps of .ci/run, in turn or beside one another, and times each.

logs="$(mktemp -d)"
declare -A started
TIMEFORMAT='-- %0R s, and %0U + %0S s of CPU'

# step TITLE COMMAND...
step() {
  printf '\n== %s\n' "$1"
  time "${@:2}"
}

# start NAME TITLE COMMAND...: a step in the background, whose output is held until `finish NAME`.
start() {
  step "${@:2}" >"$logs/$1" 2>&1 </dev/null &
  started[$1]=$!
}

finish() {
  local status=0
  wait "${started[$1]}" || status=$?
  cat "$logs/$1"
  return "$status"
}

# After a failure, an installation that is under way is left to end, since stopping it could damage the machine.
trap 'wait; rm -rf "$logs"' EXIT
