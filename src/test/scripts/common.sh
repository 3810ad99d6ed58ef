# shellcheck shell=bash
# What the scripts beside this one share. All that they start listens on loopback, and ends when they do.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
jar=${JAR:-$root/target/chp-scheduler.jar}
first_port=${FIRST_PORT:-18100}
postgres_bin=$(find /usr/lib/postgresql -maxdepth 2 -name bin | sort -V | tail -1)
PATH=$PATH:/usr/sbin
started=()

# PostgreSQL and PgBouncer refuse to run as root.
work=$(mktemp -d)
unprivileged=()
if [ "$(id -u)" = 0 ]; then
  chown nobody "$work"
  unprivileged=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
fi
cd "$work"

finish() {
  local status=$? pid_file
  set +e
  kill -CONT "${started[@]}" 2>/dev/null
  kill "${started[@]}" 2>/dev/null
  wait
  for pid_file in */postmaster.pid; do
    [ -f "$pid_file" ] && pg pg_ctl stop -D "$(dirname "$pid_file")" -m immediate
  done
  if [ $status = 0 ]; then
    rm -rf "$work"
    echo "All checks passed."
  else
    echo "The logs are in $work."
  fi
}
trap finish EXIT
trap 'exit 1' INT TERM

# expect WHAT WANTED FOUND
expect() {
  if [ "$2" != "$3" ]; then
    echo "FAILED: $1: wanted '$2', found '$3'"
    exit 1
  fi
  echo "ok: $1"
}

# eventually WHAT WANTED COMMAND...: waits up to three minutes for the command to print what is wanted.
eventually() {
  local what=$1 wanted=$2 began=$SECONDS found
  shift 2
  until found=$("$@" 2>/dev/null || true); [ "$found" = "$wanted" ] || ((SECONDS - began > 180)); do
    sleep 0.3
  done
  expect "$what (after $((SECONDS - began)) s)" "$wanted" "$found"
}

pg() { "${unprivileged[@]}" "$postgres_bin/$1" "${@:2}" >>postgres-tools.log; }

# sql PORT STATEMENT...
sql() { printf '%s;\n' "${@:2}" | "$postgres_bin/psql" -XAtq -v ON_ERROR_STOP=1 -h 127.0.0.1 -p "$1" -U chp postgres; }

# start_postgres NAME PORT: makes the server's folder first, where there is none.
start_postgres() {
  [ -d "$1" ] || pg initdb -D "$1" -U chp --auth=trust --no-sync
  pg pg_ctl start -D "$1" -l "$1.log" -o "-p $2 -c listen_addresses=127.0.0.1 -c unix_socket_directories="
}

# start_node PORT DATABASE_HOSTS [SETTING=VALUE...]: its process id is then in $!.
start_node() {
  env SERVER_PORT="$1" SPRING_DATASOURCE_URL="jdbc:postgresql://$2/postgres" SPRING_DATASOURCE_USERNAME=chp \
    CHP_WORKERS=1 "${@:3}" java -Xmx512m -XX:TieredStopAtLevel=1 -jar "$jar" >"node-$1.log" 2>&1 &
  started+=($!)
}

call() { curl --silent --noproxy '*' --max-time 70 "$@"; }
status() { call --output /dev/null --write-out '%{http_code}' "$@"; }
readiness() { status "$1/actuator/health/readiness"; }

# job URL ID FIELD
job() { call "$1/api/v1/jobs/$2" | jq -r ".$3"; }

# submit URL EXAMPLE [OPTIONS]: prints the job's id.
submit() {
  call "$1/api/v1/examples/$2" | jq ".options += ${3:-null}" | call --json @- "$1/api/v1/schedules" | jq -er .id
}

# hold_solver NODE_PORT JOB: pauses the job's solver process, so that a fault surely meets it running. Sets $solver.
hold_solver() {
  local began=$SECONDS
  until solver=$(grep -oP "job=$2.*runs in solver process \K\d+" "node-$1.log"); do
    ((SECONDS - began < 180))
    sleep 0.02
  done
  kill -STOP "$solver"
}
