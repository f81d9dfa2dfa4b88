#!/usr/bin/env bash
# Builds the sample, starts it on loopback with a new database and calls it. Needs curl.
# Arguments go to the app: --ConnectionStrings:PostgreSql=... names an empty PostgreSQL database.
set -euo pipefail
sample=$(cd "$(dirname "$0")" && pwd)
configuration=${CONFIGURATION:-Debug}
source "$sample/../serve.sh"

dotnet build "$sample" --configuration "$configuration" --nologo --verbosity quiet

# The keys of the published test vectors: the bytes 0, 1, 2 and so on.
serve dotnet "$sample/bin/$configuration/net10.0/WebApi.dll" "$@" \
  --OpaqueIds:Key=AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8= --OpaqueIds:RetiredKeys:0=AAECAwQFBgcICQoLDA0ODw==

expect 201 '"id":"customer_' /customers '{"name":"Corner Shop"}'
customer=$(grep --only-matching --max-count 1 'customer_[0-9a-z]*' "$work/response")
expect 200 '"name":"Corner Shop"' "/customers/$customer"
for id in OD1 OD2 OD3; do
  expect 201 "Location: $address/orders/$id" /orders "{\"customerId\":\"$customer\",\"item\":\"Item $id\"}"
done

second="{\"id\":\"OD2\",\"customerId\":\"$customer\",\"item\":\"Item OD2\"}"
expect 200 "$second" /orders/od002
expect 200 "[$second]" "/orders?id=OD2&id=OD9&customer=$customer"
expect 200 "$second" /orders
expect 404 '' /orders/OD9
expect 400 '' /orders/CU2
expect 400 '' "/orders/$customer"
expect 400 '' /orders '{"customerId":"OD1","item":"Mug"}'
expect 400 '' /orders '{"item":"Mug"}'
expect 400 'There is no customer' /orders '{"customerId":"customer_01jhb5zq8xfk3v9qw2e4r6t8y0","item":"Mug"}'

receipt=rcpt_0q6sdeqyj6s0d3ceb4wcqfjypx
expect 201 "Location: $address/receipts/$receipt" /receipts '{"orderId":"OD2"}'
expect 200 "{\"id\":\"$receipt\",\"item\":\"Item OD2\"}" "/receipts/$receipt"
expect 200 "$receipt" /receipts/rcpt_3ychg7es7a3pkw290qkw4j0cbf # as the retired key wrote it
expect 400 '' "/receipts/${receipt%?}0"
expect 400 '' /receipts/rcpt_1

expect 200 '"example": "rcpt_00000000000000000000000000"' /openapi/v1.json
expect 200 '"pattern": "^OD[0-9]{1,19}$"' /openapi/v1.json
expect 200 'openapi/v1.json' /scalar/
