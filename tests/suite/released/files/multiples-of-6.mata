# Binary numbers, highest digit first, that are multiples of 6. A state is a remainder.
@NFA-explicit
%Alphabet-auto
%Initial r0
%Final r0
r0 0 r0
r0 1 r1
r1 0 r2
r1 1 r3
r2 0 r4
r2 1 r5
r3 0 r0
r3 1 r1
r4 0 r2
r4 1 r3
r5 0 r4
r5 1 r5
