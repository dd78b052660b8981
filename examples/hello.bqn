#!/usr/bin/env bqnc
# Greets each name on the command line, or the world.
names ← {0<≠𝕩 ? 𝕩 ; ⟨"world"⟩} •args
{•Out "Hello, "∾𝕩∾"!"}¨ names
