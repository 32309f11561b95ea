// OpenQASM 2 and 3. The reader asks for one statement at a time. In OpenQASM 2 it turns the
// keywords that only version 3 has into identifiers, and in angles '^' into '**'.
grammar Qasm;

@lexer::members {
/** Whether the next token starts an OpenQASM 3 statement. */
protected boolean atStatement;

/** Whether the text is the IR's, which names an operation's operands by their places. */
protected boolean marks;
}

statement : Annotation* bare ;

bare
  : 'OPENQASM' (Integer | Real) ';'                                       # version
  | 'include' Text ';'                                                    # include
  | kind=('qreg' | 'creg') Identifier size? ';'                           # register
  | 'qubit' size? Identifier ';'                                          # qubits
  | role=('const' | 'input' | 'output')? type Identifier ('=' value)? ';' # variable
  | 'let' Identifier '=' expression ('++' expression)* ';'                # alias
  | 'gate' Identifier ('(' parameters=names? ')')? wires=names? block     # gate
  | 'opaque' Identifier ('(' parameters=names? ')')? wires=names ';'      # opaque
  | 'def' Identifier '(' (parameter (',' parameter)* ','?)? ')' ('->' type)? block # subroutine
  | 'extern' Identifier '(' (externType (',' externType)* ','?)? ')' ('->' type)? ';' # extern
  | 'measure' source=operand ('->' target=operand)? ';'                   # measure
  | 'reset' operand ';'                                                   # reset
  | 'barrier' operands? ';'                                               # barrier
  | ('delay' size | 'nop') operands? ';'                                  # timing
  | 'if' '(' expression ')' statement ('else' statement)?                 # branch
  | 'for' type? Identifier 'in' (set | '[' range ']' | expression) statement # forLoop
  | 'while' '(' expression ')' statement                                  # whileLoop
  | 'switch' '(' expression ')' '{' switchCase* '}'                       # selection
  | 'box' size? block                                                     # box
  | block                                                                 # scope
  | ('break' | 'continue' | 'return' value?) ';'                          # jump
  | 'end' ';'                                                             # end
  | Pragma                                                                # pragma
  | ('defcalgrammar' Text ';' | Calibration)                              # calibration
  | modifier* Identifier ('(' expressions? ')')? size? operands? ';'      # call
  | operand op=('=' | CompoundAssignment) value ';'                       # assignment
  | expression ';'                                                        # evaluation
  ;

block : '{' statement* '}' ;
switchCase : ('case' expressions | 'default') block ;
names : Identifier (',' Identifier)* ','? ;
size : '[' expression ']' ;
modifier : kind=('ctrl' | 'negctrl' | 'inv' | 'pow') ('(' expression ')')? '@' ;
operands : operand (',' operand)* ','? ;
operand : (Identifier | Mark | join) index* | Physical ;
join : Join operand ',' operand ')' ;
index : '[' (set | selector (',' selector)* ','?) ']' ;
selector : range | expression ;
range : first=expression? ':' (step=expression ':')? last=expression? ;
set : '{' expressions '}' ;
value : 'measure' operand | '{' (value (',' value)* ','?)? '}' | expression ;

parameter
  : 'qubit' size? Identifier
  | ('qreg' | 'creg') Identifier size?
  | ('readonly' | 'mutable')? type Identifier
  ;

externType : ('readonly' | 'mutable')? type | 'creg' size? ;

type
  : kind=('bit' | 'int' | 'uint' | 'float' | 'angle') size?
  | kind=('bool' | 'duration' | 'stretch')
  | kind='complex' ('[' type ']')?
  | kind='array' '[' type ',' (expressions | '#dim' '=' expression) ']'
  ;

expressions : expression (',' expression)* ','? ;

expression
  : '(' expression ')'                                    # group
  | expression index                                      # element
  | <assoc=right> expression op='**' expression           # binary
  | op=('-' | '+' | '!' | '~') expression                 # unary
  | expression op=('*' | '/' | '%') expression            # binary
  | expression op=('+' | '-') expression                  # binary
  | expression op=('<<' | '>>') expression                # binary
  | expression op=('<' | '<=' | '>' | '>=') expression    # binary
  | expression op=('==' | '!=') expression                # binary
  | expression op='&' expression                          # binary
  | expression op='^' expression                          # binary
  | expression op='|' expression                          # binary
  | expression op='&&' expression                         # binary
  | expression op='||' expression                         # binary
  | type '(' expression ')'                               # cast
  | 'durationof' '(' block ')'                            # durationOf
  | (Identifier | 'pow') '(' expressions? ')'             # function
  | Identifier                                            # name
  | (Integer | Real)                                      # number
  | join                                                  # joined
  | (Measurement | Text | Physical | Mark | 'true' | 'false') # literal
  ;

Power : '**' ;
CompoundAssignment : ([-+*/%&|^~] | '**' | '<<' | '>>') '=' ;
Pragma : '#'? 'pragma' ([ \t] ~'\n'*)? {atStatement}? ;
Annotation : '@' {atStatement}? Letter ~'\n'* ;
Calibration : ('cal' [ \t\n]* | 'defcal' [ \t\n] ~[{;]*) {atStatement}? Braces ;
Mark : '<qubit' 's'? ' ' [0-9,]* '>' {marks}? ;
Join : '<join>(' {marks}? ;
Physical : '$' [0-9]+ ;
Integer : Digits | '0' [xX] [0-9a-fA-F] ('_'? [0-9a-fA-F])* | '0o' [0-7] ('_'? [0-7])* | '0' [bB] [01] ('_'? [01])* ;
Real : (Digits '.' Digits? | '.' Digits) Exponent? | Digits Exponent ;
Measurement : (Digits | Real) [ \t]* ('im' | 'dt' | 'ns' | 'us' | '\u00b5s' | '\u03bcs' | 'ms' | 's') ;
Identifier : Letter (Letter | [0-9])* ;
Text : '"' ~["\n]* '"' | '\'' ~['\n]* '\'' ;
Space : [ \t\n]+ -> skip ;
Comment : ('//' ~'\n'* | '/*' .*? '*/') -> skip ;
Stray : . ;

fragment Letter : [_\p{L}\p{Nl}] ;
fragment Digits : [0-9] ('_'? [0-9])* ;
fragment Exponent : [eE] [+-]? Digits ;
fragment Braces : '{' (Braces | ~[{}])* '}' ;
