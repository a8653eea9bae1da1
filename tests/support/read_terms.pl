% Writes every term of a text on a line of its own, for the tests to compare. It
% keeps to ISO's built-ins, so that it runs under every system. Nothing in the
% text is run but its operator declarations and flags.

% Standard input names the files.
dump_files :-
    read(File),
    (   File == end_of_file
    ->  true
    ;   write('====='),
        nl,
        dump_file(File),
        dump_files
    ).

dump_file(File) :-
    reset_flags,
    open(File, read, In),
    (   is_swi,
        peek_char(In, '#')
    ->  skip_first_line(In)
    ;   true
    ),
    dump_stream(In, write_line),
    close(In).

% A flag lasts only to the end of its file.
reset_flags :-
    is_swi,
    element(Flag-Value,
            [ back_quotes-codes,
              character_escapes-true,
              rational_syntax-compatibility,
              var_prefix-false
            ]),
    declare(set_prolog_flag(Flag, Value)),
    fail.
reset_flags.

skip_first_line(In) :-
    get_code(In, Code),
    (   element(Code, [10, -1])
    ->  true
    ;   skip_first_line(In)
    ).

% Only SWI-Prolog goes on reliably after an error.
dump_stream(In, Show) :-
    repeat,
        read_or_skip(In, Term, Names),
        \+ \+ show(Term-Names, Show),
        obey(Term),
        (   Term == end_of_file
        ;   Term == unreadable,
            \+ is_swi
        ),
    !.

is_swi :-
    catch(current_prolog_flag(dialect, swi), _, fail).

read_or_skip(In, Term, Names) :-
    (   is_swi
    ->  Options = [quasi_quotations(_), module(read_here)]
    ;   Options = []
    ),
    catch(read_term(In, Term, [variable_names(Names)|Options]),
          _,
          (Term = unreadable, Names = [])).

show(Term, Show) :-
    term_variables(Term, Variables),
    number_variables(Variables, 0),
    call(Show, Term).

write_line(Term) :-
    write_term(Term, [quoted(true), ignore_ops(true)]),
    nl.

number_variables([], _).
number_variables([v(N)|Variables], N) :-
    Next is N + 1,
    number_variables(Variables, Next).

obey(Term) :-
    declares(Term, Goal),
    catch(declare(Goal), _, fail),
    fail.
obey(_).

declares(Term, Goal) :-
    nonvar(Term),
    Term = ':-'(Directive),
    nonvar(Directive),
    (   Directive = module(_, Exports)
    ->  ground(Exports),
        element(Goal, Exports)
    ;   Goal = Directive
    ).

declare(op(Priority, Type, Name)) :-
    in_reading_module(Name, Qualified),
    op(Priority, Type, Qualified).
declare(set_prolog_flag(Flag, Value)) :-
    atom(Flag),
    element(Flag,
            [ allow_dot_in_atom, allow_variable_name_as_functor, back_quotes,
              character_escapes, double_quotes, rational_syntax, var_prefix
            ]),
    in_reading_module(Flag, Qualified),
    set_prolog_flag(Qualified, Value).

in_reading_module(Name, Qualified) :-
    (   is_swi
    ->  Qualified = ':'(read_here, Name)
    ;   Qualified = Name
    ).

element(Item, [Item|_]).
element(Item, [_|Items]) :-
    element(Item, Items).
