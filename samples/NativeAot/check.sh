#!/usr/bin/env bash
# Publishes the sample with Native AOT, where any warning is an error, starts it on loopback and calls it.
# Needs curl, zlib1g-dev, and clang or gcc.
set -euo pipefail
sample=$(cd "$(dirname "$0")" && pwd)
source "$sample/../serve.sh"

dotnet publish "$sample" --output "$work/published" --nologo --verbosity quiet -warnaserror -warnnotaserror:NU1900,NU1901,NU1902,NU1903,NU1904

# Alone in its folder, it can run only if it is native.
mv "$work/published/NativeAot" "$work/app"
serve "$work/app" --MainGate=gate-7 --PassKey=AAECAwQFBgcICQoLDA0ODw==

expect 201 '"seatsByGate":{"GATE-07":[12,13]}' /tickets '{"seats":[12,"13"]}'
ticket=$(grep --only-matching --max-count 1 'ticket_[0-9a-z]*' "$work/response")
expect 201 '"seatsByGate":{"GATE-03":[]}' /tickets '{"seats":[],"gate":"gate-3"}'
expect 200 "\"id\":\"$ticket\"" "/tickets/$ticket"
expect 200 "[{\"id\":\"$ticket\"" "/tickets?id=$ticket&id=ticket_01jhb5zq8xfk3v9qw2e4r6t8y0&gate=GATE-07"
expect 200 '"GATE-07~0"' /openings/gate-7~6/next
expect 404 '' /tickets/ticket_01jhb5zq8xfk3v9qw2e4r6t8y0
expect 400 '' "/tickets/${ticket/ticket/user}"
expect 400 '' "/tickets?gate=7"
expect 400 '' /tickets '{"seats":[1.5]}'

pass=pass_3sk2b75fqms0sdfw0ns2mkany8
expect 200 "{\"id\":\"$pass\",\"member\":\"5724\",\"venue\":\"2ed6657d-e927-568b-95e1-2665a8aea6a2\",\"account\":99999999999999999999}" \
  "/passes/$pass?member=%EF%BC%95724&account=99999999999999999999"
expect 400 '' "/passes/$pass?member=7524"
expect 400 '' "/passes/${pass%?}0?member=5724"

expect 200 '"example": "GATE-42~0"' /openapi/v1.json
expect 200 '"pattern": "^GATE-[0-9]{2,10}$"' /openapi/v1.json
expect 200 '"example": "ticket_01jhb5zq8xfk3v9qw2e4r6t8y0"' /openapi/v1.json
