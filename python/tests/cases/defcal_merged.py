# A gate that the file calibrates with defcal means that pulse, so both calls of rx(pi/2) on $0 must
# stay.
import re

import qpare

text = qpare.optimize("""OPENQASM 3.0;
bit[1] b;
cal {
    waveform g = gaussian(100.0ns, 10.0ns, 1, false);
}
defcal rx(1.5707963267948966) $0 {
    play(q0_rf, g);
}
rx(1.5707963267948966) $0;
rx(1.5707963267948966) $0;
b[0] = measure $0;""")
assert len(re.findall(r"(?m)^rx\((1\.5707963267948966|pi/2)\) \$0;", text)) == 2, text
