module Literals exposing (..)
whole = [0xf, 0xabc, 0x00001, 0x12345, 0x123456789, 10]
fractions = [1.50, 0.000100, 1e3, 12.5E-3, 1.0e+2, 0.0e0, 0.10000000000000000001]
characters = ['\"', '\'', '\u{0041}', '\r', '\u{00a0}', '\u{1F33F}', '	']
strings = ["it\'s", "\u{0022}", "café\u{200b}", "\x0D"]
long = """a\nb \"c\" \"\"\" d\""""
pattern 0xa "\'" = 1
