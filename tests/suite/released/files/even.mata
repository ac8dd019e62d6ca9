# Binary numbers, highest digit first, that are even: the empty word, or a guess at the last digit.
@NFA-explicit
%Alphabet-auto
%Initial reading done
%Final done
reading 0 reading
reading 1 reading
reading 0 done
