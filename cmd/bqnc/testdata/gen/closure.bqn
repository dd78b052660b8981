# The only state is in a closure that is made while loading.
#bqnc:func Ticket() int
ticket ⇐ {n←𝕩 ⋄ {𝕊: n+↩1}} 0
