% Disjunctions and if-then-elses in every position.
grade(Mark, Grade) :-
    (   Mark >= 70,
        \+ capped(Mark)
    ->  Grade = first
    ;   Mark >= 40
    ->  (   resit(Mark)
        ->  Grade = pass
        ;   Grade = second
        )
    ;   Grade = fail
    ).

first_or_default(Key, Value) :-
    (   lookup(Key, Found)
    *-> Value = Found
    ;   default(Key, Value)
    ),
    log(Key).

wet(Day) :-
    (   rain(Day)
    ;   snow(Day),
        thaw(Day)
    |   flood(Day)
    ).

either(X) :-
    (   (   small(X)
        ;   tiny(X)
        )
    ->  true
    ;   ( large(X),
          heavy(X)
        )
    ).

sign(Sign) -->
    (   "-",
        !,
        { Sign = minus }
    ;   "+",
        {   mode(strict)
        ->  Sign = plus
        ;   Sign = none
        }
    ;   \+{ strict },
        { a,
          b
        }
    ).

pump(In, Out) :-
    repeat,
        read(In, Term),
        (   Term == end_of_file
        ->  true
        ;   write(Out, Term),
            nl(Out),
            fail
        ),
    !,
    close(In).

ripe(Fruits) :-
    findall(
        Fruit,
        ( fruit(Fruit),
          (   soft(Fruit)
          ->  smells_sweet(Fruit)
          ;   has_turned_yellow(Fruit)
          )
        ),
        Fruits
    ).

quiet :-
    \+ ( alarm(Room),
         occupied(Room),
         \+ ( window(Room, Window),
              is_wide_open(Window)
            )
       ).

total(List, Sum) :-
    (   foreach(X, List),
        fromto(0, In, Out, Sum)
    do  Out is In + X
    ).
:- (   exists_source(library(clock))
   ->  use_module(library(clock))
   ;   true
   ).
:- set_prolog_flag(double_quotes,
                   codes),
   initialization(main).
remember(Name, Body) :-
    assertz(
        ( cached(Name, Result) :-
              call(Body, Intermediate),
              tidy(Intermediate,
                   Result),
              !
        )
    ).

choose(Stream, Format, Result),
        is_stream(Stream),
        memberchk(Format,
                  [json, yaml, toml]),
        nonvar(Result) =>
    true.

peek(First, Second), [First, Second] -->
    [First, Second].

kitchen:( boil(Kettle) :-
              filled(Kettle, Litres),
              Litres > 0,
              switch_on(Kettle),
              wait_for_the_whistle(
                  Kettle
              )
        ).
