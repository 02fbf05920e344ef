(rule) @fold
(record) @fold
