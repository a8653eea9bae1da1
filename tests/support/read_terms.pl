% Writes every term of the files that standard input names, one on each line,
% for the tests to compare. It runs under SWI-Prolog and GNU Prolog. Nothing in
% those files is run but their operator declarations.

dump_files :-
    read(File),
    (   File == end_of_file
    ->  true
    ;   dump_file(File),
        dump_files
    ).

dump_file(File) :-
    write(=====),
    nl,
    open(File, read, In),
    (   peek_char(In, #)
    ->  skip_line(In)
    ;   true
    ),
    repeat,
        read_or_skip(In, Term, Names),
        show(Term, Names),
        declare(Term),
        Term == end_of_file,
    !,
    close(In).

skip_line(In) :-
    repeat,
        get_code(In, Code),
        memberchk(Code, [10, -1]),
    !.

read_or_skip(In, Term, Names) :-
    (   current_prolog_flag(dialect, swi)
    ->  Options = [quasi_quotations(_), module(read_here)]
    ;   Options = []
    ),
    catch(read_term(In, Term, [variable_names(Names)|Options]),
          _,
          (Term = unreadable, Names = [])).

show(Term, Names) :-
    copy_term(Term-Names, Copy),
    numbervars(Copy, 0, _),
    write_term(Copy, [quoted(true), ignore_ops(true)]),
    nl.

declare(Term) :-
    forall(declares(Term, Priority, Type, Name),
           catch(add_operator(Priority, Type, Name), _, true)).

declares(Term, Priority, Type, Name) :-
    subsumes_term((:- _), Term),
    Term = (:- Goal),
    (   Goals = [Goal]
    ;   subsumes_term(module(_, [_|_]), Goal),
        Goal = module(_, Goals)
    ),
    member(op(Priority, Type, Name), Goals).

add_operator(Priority, Type, Name) :-
    (   current_prolog_flag(dialect, swi)
    ->  op(Priority, Type, read_here:Name)
    ;   op(Priority, Type, Name)
    ).
