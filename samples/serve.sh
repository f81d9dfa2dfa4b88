# Sourced by the samples' checks: starts one web app on a free loopback port and calls it.

work=$(mktemp -d)
server=

stop() {
  if [[ -n $server ]]; then
    kill "$server" 2>/dev/null || true
    wait "$server" 2>/dev/null || true
  fi
  rm -rf "$work"
}
trap stop EXIT

fail() {
  echo "FAILED: $1" >&2
  tail -n 40 "$work/log" >&2
  exit 1
}

# serve COMMAND...: runs the command in a temporary folder and sets $address.
serve() {
  : >"$work/log"
  (cd "$work" && exec "$@" --urls http://127.0.0.1:0 >log 2>&1) &
  server=$!
  for _ in {1..600}; do
    address=$(sed -n 's|.*Now listening on: \(http://127\.0\.0\.1:[0-9]*\).*|\1|p' "$work/log")
    [[ -z $address ]] || return 0
    kill -0 "$server" 2>/dev/null || fail "the app ended before it listened"
    sleep 0.2
  done
  fail "the app did not listen within two minutes"
}

# expect STATUS TEXT PATH [JSON]: gets the path, or posts the JSON to it. The headers or the body must hold the text.
expect() {
  local status post=()
  [[ $# -lt 4 ]] || post=(--header 'Content-Type: application/json' --data "$4")
  status=$(curl --silent --show-error --noproxy '*' --max-time 60 --include --output "$work/response" --write-out '%{http_code}' ${post[@]+"${post[@]}"} "$address$3")
  if [[ $status != "$1" ]] || ! grep --quiet --fixed-strings -- "$2" "$work/response"; then
    fail "$3 should give $1 with $2, but gave: $(head -c 2000 "$work/response")"
  fi
  echo "ok $1 $3"
}
