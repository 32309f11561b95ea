"""Programs for qir_interop.py: some in Q#, and modules with random control flow and arithmetic."""

import random

QSHARP = {
    "adder": """{
        use (a, b) = (Qubit[3], Qubit[4]);
        ApplyToEach(H, a); X(b[1]);
        Std.Arithmetic.RippleCarryTTKIncByLE(a, b);
        MResetEachZ(a + b) }""",
    "fourier": """{
        use q = Qubit[4];
        X(q[0]); H(q[2]); ApplyQFT(q); T(q[1]); Adjoint ApplyQFT(q);
        MResetEachZ(q) }""",
    "teleport": """{
        use q = Qubit[3];
        Ry(0.8, q[0]); H(q[1]); CNOT(q[1], q[2]); CNOT(q[0], q[1]); H(q[0]);
        if M(q[1]) == One { X(q[2]); }
        if M(q[0]) == One { Z(q[2]); }
        ResetAll(q[0..1]); MResetZ(q[2]) }""",
    "counting": """{
        use q = Qubit[3];
        let angles = [1.1, 2.0, 1.7];
        for i in 0..2 { Rx(angles[i], q[i]); }
        for i in 0..1 { CNOT(q[i], q[i + 1]); }
        mutable (ones, turn) = (0, 0.5);
        for x in q { if M(x) == One { ones += 1; } }
        if ones > 1 and M(q[0]) == One { turn *= 3.0; }
        Ry(turn, q[0]); SX(q[1]); Rzz(0.2, q[0], q[1]); SWAP(q[0], q[2]);
        (ones / 2, turn, ones == 1, MResetEachZ(q)) }""",
    "repeat": """{
        use (q, helper) = (Qubit(), Qubit());
        mutable tries = 0;
        H(q);
        repeat {
            H(helper); T(helper); CNOT(q, helper); H(helper); CNOT(q, helper); T(helper); H(helper);
            tries += 1;
        } until MResetZ(helper) == Zero or tries == 4;
        H(q); (tries, MResetZ(q)) }""",
    "phase": """{
        use (target, probe) = (Qubit(), Qubit());
        X(target);
        mutable (phase, bits) = (0.0, 0);
        for k in 2..-1..0 {
            H(probe);
            Controlled R1([probe], (2.3 * Std.Convert.IntAsDouble(1 <<< k), target));
            Rz(-phase, probe); H(probe);
            phase /= 2.0;
            if MResetZ(probe) == One { phase += Std.Math.PI() / 2.0; bits |||= 1 <<< (2 - k); }
        }
        Reset(target); bits }""",
}

HEAD = '@label = internal constant [2 x i8] c"v\\00"\ndefine i64 @main() #0 {\n'
TAIL = """}
declare void @__quantum__qis__x__body(ptr)
declare void @__quantum__qis__h__body(ptr)
declare void @__quantum__qis__z__body(ptr)
declare void @__quantum__qis__cx__body(ptr, ptr)
declare void @__quantum__qis__mz__body(ptr, ptr) #1
declare i1 @__quantum__rt__read_result(ptr)
declare void @__quantum__rt__int_record_output(i64, ptr)
declare void @__quantum__rt__result_record_output(ptr, ptr)
attributes #0 = { "entry_point" "qir_profiles"="adaptive_profile"
  "required_num_qubits"="4" "required_num_results"="4" }
attributes #1 = { "irreversible" }
"""
VARIABLES = ("x", "y", "fuel")
OPERATORS = "add sub mul and or xor sdiv udiv srem urem shl lshr ashr"
PREDICATES = "eq ne slt sle sgt sge ult ule ugt uge"


def pointer(number: int) -> str:
    return f"ptr inttoptr (i64 {number} to ptr)"


class RandomModule:
    """Any graph of blocks, with loops that fuel ends. Each measurement has a sure outcome, which
    only running it tells, so that one shot shows all that the module does."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.in_memory = self.random.random() < 0.4
        self.lines: list[str] = []
        self.values = dict.fromkeys(VARIABLES, "0")
        self.count = 0

    def define(self, instruction: str) -> str:
        self.count += 1
        self.lines.append(f"%v{self.count} = {instruction}")
        return f"%v{self.count}"

    def call(self, gate: str, *pointers: int) -> None:
        arguments = ", ".join(map(pointer, pointers))
        self.lines.append(f"call void @__quantum__qis__{gate}__body({arguments})")

    def measure(self) -> str:
        result = self.random.randrange(4)
        self.call("mz", self.random.randrange(4), result)
        return self.define(f"call i1 @__quantum__rt__read_result({pointer(result)})")

    def number(self) -> str:
        return self.random.choice([*self.values.values(), str(self.random.randint(-9, 99))])

    def truth(self) -> str:
        kind = self.random.randrange(6)
        if kind == 0:
            operator = self.random.choice(["and", "or", "xor", "icmp eq"])
            return self.define(f"{operator} i1 {self.truth()}, {self.measure()}")
        if kind == 1:
            predicate = self.random.choice(PREDICATES.split())
            return self.define(f"icmp {predicate} i64 {self.number()}, {self.number()}")
        if kind == 2:
            predicate = self.random.choice("ou") + self.random.choice(["eq", "ne", "lt", "ge"])
            real = self.define(f"sitofp i64 {self.number()} to double")
            return self.define(f"fcmp {predicate} double {real}, 3.0")
        return self.measure()

    def compute(self) -> str:
        kind = self.random.randrange(5)
        if kind == 0:
            return self.define(f"{self.random.choice('sz')}ext i1 {self.truth()} to i64")
        if kind == 1:
            return self.define(
                f"select i1 {self.truth()}, i64 {self.number()}, i64 {self.number()}"
            )
        operator = self.random.choice(OPERATORS.split())
        width = self.random.choice(["i64", "i64", "i32", "i8"])
        left, right = self.number(), self.number()
        if width != "i64":
            left, right = (self.define(f"trunc i64 {each} to {width}") for each in (left, right))
        if any(word in operator for word in ("div", "rem", "sh")):
            right = self.define(f"or {width} {self.define(f'and {width} {right}, 6')}, 1")
        value = self.define(f"{operator} {width} {left}, {right}")
        if width != "i64":
            value = self.define(f"{self.random.choice('sz')}ext {width} {value} to i64")
        return value

    def record(self, value: str) -> None:
        self.lines.append(f"call void @__quantum__rt__int_record_output(i64 {value}, ptr @label)")

    def work(self) -> None:
        for _ in range(self.random.randrange(5)):
            kind = self.random.randrange(12)
            a, b = self.random.sample(range(4), 2)
            if kind < 2:
                for gate in "hzh":
                    self.call(gate, a)
            elif kind < 6:
                self.call("cx", a, b)
            elif kind == 6:
                self.values["x"], self.values["y"] = self.values["y"], self.values["x"]
            elif kind == 7 and self.random.random() < 0.3:
                self.record(self.number())
            else:
                self.values[self.random.choice("xy")] = self.compute()

    def branch(self, reached: list[int], last: int) -> tuple[str, list[int]]:
        block = reached[-1]
        ahead = [min(last, block + self.random.choice([1, 1, 2, 3])) for _ in range(3)]
        kind = self.random.randrange(7)
        if kind == 0:
            return f"br label %b{ahead[0]}", ahead[:1]
        if kind == 1:
            value = self.define(f"and i64 {self.number()}, 3")
            cases = f"[i64 1, label %b{ahead[1]}\n i64 2, label %b{ahead[2]}]"
            return f"switch i64 {value}, label %b{ahead[0]} {cases}", ahead
        condition = self.truth()
        if kind < 4 and block > 0:
            ahead[0] = self.random.choice(reached[1:])
            self.values["fuel"] = self.define(f"sub i64 {self.values['fuel']}, 1")
            left = self.define(f"icmp sgt i64 {self.values['fuel']}, 0")
            condition = left if kind == 2 else self.define(f"and i1 {left}, {condition}")
        return f"br i1 {condition}, label %b{ahead[0]}, label %b{ahead[1]}", ahead[:2]

    def enter(self, block: int) -> None:
        self.lines = []
        if block > 0:
            for name in VARIABLES:
                load = f"load i64, ptr %{name}"
                self.values[name] = self.define(load) if self.in_memory else f"%{name}{block}"
            return
        self.lines += [f"%{name} = alloca i64" for name in VARIABLES if self.in_memory]
        for qubit in range(4):
            self.call("mz", qubit, qubit)
        for qubit in self.random.sample(range(4), 2):
            self.call("x", qubit)
        self.values["fuel"] = str(self.random.randint(2, 6))

    def text(self) -> str:
        last = self.random.randint(2, 9)
        edges: dict[int, list[tuple[int, dict[str, str]]]] = {0: []}
        blocks: dict[int, list[str]] = {}
        for block in range(last):
            if block in edges:
                self.enter(block)
                self.work()
                branch, targets = self.branch([*blocks, block], last)
                if self.in_memory:
                    self.lines += [f"store i64 {v}, ptr %{name}" for name, v in self.values.items()]
                blocks[block] = [*self.lines, branch]
                for target in targets:
                    edges.setdefault(target, []).append((block, dict(self.values)))
        self.enter(last)
        for name in "xy":
            self.record(self.values[name])
        for i in range(4):
            self.call("mz", i, i)
            self.lines.append(
                f"call void @__quantum__rt__result_record_output({pointer(i)}, ptr @label)"
            )
        blocks[last] = [*self.lines, "ret i64 0"]
        text = HEAD
        for block, lines in blocks.items():
            text += f"b{block}:\n"
            for name in VARIABLES if block > 0 and not self.in_memory else ():
                incoming = ", ".join(f"[{values[name]}, %b{at}]" for at, values in edges[block])
                text += f"  %{name}{block} = phi i64 {incoming}\n"
            text += "".join(f"  {line}\n" for line in lines)
        return text + TAIL
