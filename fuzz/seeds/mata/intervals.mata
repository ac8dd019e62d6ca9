@NFA-intervals # characters
%Alphabet-utf
%Epsilon [\u{0}-\t]
%Initial (q0 | "q 1")
%Final !q0&!q2
q0 ([a-z] | [0-9_]) & ![m-\max] & q2
"q 1" \t q2
q2 [^\min-~] | é \
  q3#last
@NFA-intervals
%Alphabet-chars
%Initial q0
%Final true
q0 \true q0
@NFA-intervals
%Alphabet-numbers
q0 [10-55] | 7 q0
