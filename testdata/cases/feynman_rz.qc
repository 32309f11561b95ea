# EXPECT: read, as Feynman does (DotQC.hs parseGate).
# CHECK: Rz(1pi/2^2) a
# COUNT: t=1
.v a
BEGIN
Rz(pi/2^2) a
END
