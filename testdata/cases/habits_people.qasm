// EXPECT: no header, tabs, π, CX, CNOT and no final newline
// RUN: -O1 --verify
// COUNT: cx=0 t=1
qreg q[2];	// два кубита, 二量子比特
	CX q[0],q[1]; CNOT q[0] , q[1] ;
rz( π / 4 )	q[ 0 ];