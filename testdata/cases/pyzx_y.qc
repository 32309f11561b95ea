# EXPECT: output that PyZX reads, as it reads this input (it has no Y).
# ABSENT: Y
.v a
BEGIN
X a
Z a
END
