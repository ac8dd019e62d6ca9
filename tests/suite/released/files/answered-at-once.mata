# Each request is granted in the same step.
@NFA-bits
%Initial idle
%Final idle
idle !request | grant idle
