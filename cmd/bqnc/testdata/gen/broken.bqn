#bqnc:func Never() int
never ⇐ "not today" ! 0
