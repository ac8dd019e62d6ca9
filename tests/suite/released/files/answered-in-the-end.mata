# No request is left without a grant.
@NFA-bits
%Initial idle
%Final idle
idle !request | grant idle
idle request & !grant waiting
waiting !grant waiting
waiting grant idle
