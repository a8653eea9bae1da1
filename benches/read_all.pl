% The baseline of the benchmark: reads every term of the files named on the
% command line, and does nothing with them.

:- initialization(main, main).

main(Files) :-
    maplist(read_file, Files).

read_file(File) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                       read_terms(In),
                       close(In)).

read_terms(In) :-
    repeat,
        read_term(In, Term, [syntax_errors(quiet), quasi_quotations(_)]),
        Term == end_of_file,
    !.
