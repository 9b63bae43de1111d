{
  "targets": [{ "target_name": "counters", "sources": ["counters.c"], "defines": ["NAPI_VERSION=8"] }]
}
