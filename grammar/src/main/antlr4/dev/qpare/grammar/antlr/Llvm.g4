// The part of LLVM's text that QIR uses. The reader asks for one item or one step at a time, and
// hides the line breaks within round and square brackets.
grammar Llvm;

item
  : ( Local '=' 'type' rest                                              // a named type
    | global
    | 'declare' Metadata* signature (attribute | Metadata)*
    | 'attributes' Group '=' '{' (attribute | Break)* '}'
    | Metadata '=' rest
    | ('source_filename' | 'target') rest
    ) (Break | EOF)
  | 'define' signature (attribute | Metadata)* Break* '{'
  ;

global: Global '=' attribute* kind=('constant' | 'global') type value? (',' rest)?;

signature: attribute* type Global '(' (parameter (',' parameter)*)? ')';

parameter: type attribute* Local? | '...' | 'metadata';

step
  : Label
  | '}'
  | (Local '=')? instruction (',' (Metadata | 'align') ~(Break | '}')*)? (Break | '}')
  ;

instruction
  : attribute* 'call' attribute* type value '(' (operand (',' operand)*)? ')' attribute*  # Call
  | 'ret' type value?                                                    # Return
  | 'br' (operand ',' target ',')? target                                # Branch
  | 'switch' operand ',' target '[' (operand ',' target)* ']'            # Switch
  | 'unreachable'                                                        # Unreachable
  | 'phi' Word* type '[' value ',' Local ']' (',' '[' value ',' Local ']')*  # Phi
  | Binary Word* type value ',' value                                    # Arithmetic
  | Comparison Word+ type value ',' value                                # Compare
  | Conversion Word* operand 'to' type                                   # Convert
  | 'alloca' type                                                        # Allocate
  | 'load' Word* type ',' operand                                        # Load
  | 'getelementptr' Word* type (',' operand)+                            # Element
  | name=('store' | 'select' | 'fneg' | 'freeze') Word* operand (',' operand)*  # Plain
  ;

target: 'label' Local;

operand: type attribute* value | 'metadata' (Metadata group? | type value);

value
  : (Local | Global | Integer | Real | Bytes | Constant)                 # Simple
  | '[' (operand (',' operand)*)? ']'                                    # Array
  | Conversion '(' operand 'to' type ')'                                 # Converted
  | 'getelementptr' Word* '(' type (',' operand)+ ')'                    # Offset
  ;

type
  : (Scalar | Local)                                                     # Named
  | '[' Integer 'x' type ']'                                             # Sequence
  | type '*'                                                             # Pointer
  | type '(' (parameter (',' parameter)*)? ')'                           # Function
  ;

attribute: Word group? | 'align' Integer | Text ('=' Text)? | Group;

group: '(' (group | ~('(' | ')'))* ')';

rest: ~Break*;

Scalar: 'void' | 'ptr' | 'double' | 'float' | 'i' [0-9]+;
Constant: 'true' | 'false' | 'null' | 'undef' | 'poison' | 'zeroinitializer';
Binary
  : 'add' | 'sub' | 'mul' | 'udiv' | 'sdiv' | 'urem' | 'srem' | 'shl' | 'lshr' | 'ashr'
  | 'and' | 'or' | 'xor' | 'fadd' | 'fsub' | 'fmul' | 'fdiv'
  ;
Comparison: 'icmp' | 'fcmp';
Conversion
  : 'zext' | 'sext' | 'trunc' | 'sitofp' | 'uitofp' | 'fptosi' | 'fptoui' | 'fpext'
  | 'inttoptr' | 'ptrtoint' | 'bitcast'
  ;

Label: (NAME | QUOTED) ':';
Local: '%' (NAME | QUOTED);
Global: '@' (NAME | QUOTED);
Metadata: '!' NAME?;
Group: '#' [0-9]+;
Bytes: 'c' QUOTED;
Text: QUOTED;
Integer: '-'? [0-9]+;
Real: [-+]? [0-9]+ '.' [0-9]* ([eE] [-+]? [0-9]+)? | '0x' [0-9a-fA-F]+;
Word: [a-zA-Z_] [a-zA-Z0-9_]*;
Break: '\n';
Space: ([ \t]+ | (';' | '#dbg_') ~'\n'*) -> skip;
Other: .;

fragment NAME: [-a-zA-Z$._0-9]+;
fragment QUOTED: '"' ~["\n]* '"';
