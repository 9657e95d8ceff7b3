#!/usr/bin/env bash
# commands.sh JSON LUA TALLY: what the commands of the example languages make of small inputs.
# shellcheck disable=SC2016
set -uo pipefail
json=$1 lua=$2 tally=$3
status=0

fail() {
  printf 'FAILED: %s\n' "$@" >&2
  status=1
}

# gives INPUT OUTPUT COMMAND... checks the command's standard output for INPUT on its standard input.
gives() {
  local actual
  actual=$(printf '%s\n' "$1" | "${@:3}" -)
  [[ $actual == "$2" ]] || fail "${*:3}, for $1, gave:" "$actual"
}

# says INPUT TEXT COMMAND... checks that TEXT is in its output or its errors.
says() {
  local actual
  actual=$(printf '%s\n' "$1" | "${@:3}" - 2>&1)
  [[ $actual == *"$2"* ]] || fail "${*:3}, for $1, gave:" "$actual"
}

gives '{"a":[1,2],"b":{}}' '{ "a": [1, 2], "b": {} }' "$json" fmt
gives '[{"a": 1, "id": [2], "b": 3}]' '[{"a": 1, "key": [2], "b": 3}]' \
  "$json" rewrite '{$$$A, "id": $ID, $$$B}' '{$$$A, "key": $ID, $$$B}'
gives '[["$X"], [1]]' '[0, [1]]' "$json" rewrite '["$X"]' '0'
says '[01]' 'this number is malformed' "$json" check
says "{'a': 1}" 'a text needs double quotes' "$json" check
says '["\x"]' 'this string has an unknown escape' "$json" check
says $'["\t"]' 'this string cannot hold this character' "$json" check
for wrong in '' '[1,]' '1 2' '{"a" 1}' '{1: 1}'; do says "$wrong" 'error' "$json" check; done

gives 'if a then b=- -c..t[ [[k]] ]end' 'if a then b = - -c .. t[ [[k]] ] end' "$lua" fmt
gives 'x = square(a + 1) .. square(b)' 'x = (a + 1) ^ 2 .. b ^ 2' "$lua" rewrite 'square($X)' '$X ^ 2'
gives 'while true do a() b = 1 end' 'repeat a() b = 1 until false' \
  "$lua" rewrite 'while true do $$$BODY end' 'repeat $$$BODY until false'
gives 'do table.insert(t, 1) end' 'do t[#t + 1] = 1 end' "$lua" rewrite 'table.insert($T, $V)' '$T[#$T + 1] = $V'
gives 'x = t[id([[k]])]..id(1)..y' 'x = t[ [[k]]]..1 ..y' "$lua" rewrite 'id($X)' '$X'
says 'x = a != b' 'Lua writes `~=` for this' "$lua" check

# renames INPUT COLUMN OUTPUT renames the `x` in this column to `y`.
renames() { gives "$1" "$3" "$lua" refactor rename --at "1:$2" x y; }
renames 'local x = x; f{x = x, t.x, t:x()}' 7 'local y = x; f{x = y, t.x, t:x()}'
renames 'do local x = 1; local x = x; f(x) end' 10 'do local y = 1; local x = y; f(x) end'
renames 'x(); local function x() x() end' 21 'x(); local function y() y() end'
renames 'for x in x do f(x) end f(x)' 5 'for y in x do f(y) end f(x)'
renames 'repeat local x until x; f(x)' 14 'repeat local y until y; f(x)'
gives 'local self; function self:f() g(self) end' 'local t; function t:f() g(self) end' \
  "$lua" refactor rename --at 1:7 self t
says 'local x; f(x, y)' 'error' "$lua" refactor rename --at 1:7 x y

gives 'f( "a ${ 1+g( "${b}" ) } c" );' 'f("a ${1 + g("${b}")} c");' "$tally" fmt
gives $'let x = 1; f(<<A\nx ${x}\nA);' $'let y = 1; f(<<A\nx ${y}\nA);' "$tally" refactor rename --at 1:5 x y
gives 'f("${twice(a)}" ^ twice(b));' 'f("${a + a}" ^ (b + b));' "$tally" rewrite 'twice($X)' '$X + $X'

for offered in fmt search rewrite lsp; do
  "$json" --help | grep "^  $offered " >/dev/null || fail "json's help lacks $offered"
done
if { "$json" --help && "$json" fmt --help; } | grep -E 'elm|lift|rename|comments|--define|--trailing-commas'; then
  fail "json's help offers what JSON does not have"
fi
says '' "rewrite '[[\$X]]' '[\$X]' src" "$json" rewrite --help
says '' "rewrite '\$X + \$X' '2 * \$X' src" "$lua" rewrite --help
exit $status
