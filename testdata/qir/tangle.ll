; A table of qubits, a switch, a loop with two entries, calls for the runtime, and two returns.
source_filename = "tangle"

@pair = internal constant [2 x ptr] [ptr null, ptr inttoptr (i64 1 to ptr)]
@"the label" = private unnamed_addr constant [8 x i8] c"a, \22b\22)\00", align 1

define i64 @main() #0 {
  br label %table
table:
  %i = phi i64 [ 0, %0 ], [ %next, %table ]
  %place = getelementptr inbounds [2 x ptr], ptr @pair, i64 0, i64 %i
  %qubit = load ptr, ptr %place, align 8
  tail call void @__quantum__qis__h__body(ptr %qubit)
  tail call void @__quantum__qis__mz__body(ptr %qubit, ptr writeonly %qubit)
  %next = add nuw nsw i64 %i, 1
  %more = icmp ult i64 %next, 2
  br i1 %more, label %table, label %choose
choose:
  %a = call i1 @__quantum__rt__read_result(ptr null)
  %number = call i32 @draw(i1 %a)
  %real = sitofp i32 %number to double
  %angle = fmul double %real, 0x3FE0000000000000
  call void @__quantum__qis__ry__body(double %angle, ptr null)
  switch i32 %number, label %fail [
    i32 0, label %left
    i32 1, label %right
  ]
left:
  call void @__quantum__qis__h__body(ptr null)
  call void @__quantum__rt__int_record_output(i64 7, ptr @"the label")
  br label %right
right:
  call void @__quantum__qis__mz__body(ptr null, ptr null)
  %b = call i1 @__quantum__rt__read_result(ptr null)
  br i1 %b, label %left, label %done
done:
  ret i64 0
fail:
  ret i64 3
}

declare void @__quantum__qis__h__body(ptr)
declare void @__quantum__qis__ry__body(double, ptr)
declare void @__quantum__qis__mz__body(ptr, ptr writeonly) #1
declare i1 @__quantum__rt__read_result(ptr)
declare void @__quantum__rt__int_record_output(i64, ptr)
declare i32 @draw(i1)

attributes #0 = { "entry_point" "qir_profiles"="adaptive_profile" "required_num_qubits"="2" "required_num_results"="2" }
attributes #1 = { "irreversible" }
