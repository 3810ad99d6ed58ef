#!/usr/bin/env bash
# A node follows two failovers between real servers with synchronous replication, and loses no job.
source "$(dirname "$0")/common.sh"
a=$first_port b=$((first_port + 1)) node=$((first_port + 2))
url=http://127.0.0.1:$node

# follow NAME PORT PRIMARY_PORT: makes the server a synchronous standby.
follow() {
  rm -rf "$1"
  pg pg_basebackup -h 127.0.0.1 -p "$3" -U chp -D "$1" --write-recovery-conf --checkpoint=fast
  start_postgres "$1" "$2"
  sql "$3" "alter system set synchronous_standby_names = '*'" "select pg_reload_conf()" >/dev/null
  eventually "$1 is a synchronous standby" sync sql "$3" "select sync_state from pg_stat_replication"
}

# promote NAME PORT
promote() {
  sql "$2" "alter system reset synchronous_standby_names" "select pg_reload_conf()" >/dev/null
  pg pg_ctl promote -D "$1"
}

start_postgres a "$a"
follow b "$b" "$a"
start_node "$node" "127.0.0.1:$a,127.0.0.1:$b"
eventually "the node is ready" 200 readiness "$url"

echo "A switchover: the old primary stays up, read-only, and keeps the node's connections."
running=$(submit "$url" paper-base '{"timeLimitSeconds": 20, "relativeGap": 0.01}')
hold_solver "$node" "$running"
queued=$(submit "$url" small-plant)
sql "$a" "alter system set default_transaction_read_only = on" "select pg_reload_conf()" >/dev/null
kill -CONT "$solver"
eventually "without a primary the node is not ready" 503 readiness "$url"
expect "it is still alive" 200 "$(status "$url/actuator/health/liveness")"
expect "a post gets 503" 503 "$(status --json '{}' "$url/api/v1/systems")"
promote b "$b"
eventually "the node finds the new primary" 200 readiness "$url"
eventually "the running job ends" SUCCEEDED job "$url" "$running" state
expect "in its first attempt" 1 "$(job "$url" "$running" attempts)"
eventually "the queued job ends" SUCCEEDED job "$url" "$queued" state

echo "A crash: the primary dies, and comes back as a standby."
pg pg_ctl stop -D a -m immediate
follow a "$a" "$b"
last=$(submit "$url" small-plant)
pg pg_ctl stop -D b -m immediate
eventually "with only a standby the node is not ready" 503 readiness "$url"
promote a "$a"
follow b "$b" "$a"
eventually "the node finds the new primary" 200 readiness "$url"
eventually "the job accepted just before the crash ends" SUCCEEDED job "$url" "$last" state
eventually "a new job ends" SUCCEEDED job "$url" "$(submit "$url" small-plant)" state
expect "no job is lost or doubled" "4 4" "$(sql "$a" "select count(*) || ' ' || count(job_id) from job left join job_schedule on job_id = id")"
