% No setting is needed for any of these.
0.3::rain ; 0.7::sun :-
    season(summer).

dice(A, B) :-
    [A, B] ins 1..6,
    A + B #= 7,
    A #< B #<==> #Flag,
    sat(~A+B).
:- block
    merge(-, ?, -),
    merge(?, -, -).
:- import append/3, member/2 from basics.
corner(Matrix, X) :-
    X is Matrix[1, 1] + Matrix[2, 2],
    call(report(X))@logger.
:- pred sorted(In, Out) : list(In) => list(Out)
    # "Sorts a list.".
path(Rest, "/home/"||Rest).
:- chr_constraint leq/2.
same @ leq(X, Y), leq(Y, X) <=>
    X = Y.
spare @ leq(X, Y) \ leq(X, Y)#Id <=>
    nonvar(X),
    nonvar(Y)
    |
    true
    pragma passive(Id).
rule(a===>b, john likes mary, maybe X, 3 km).

either(X) :-
        X~>y
    ;   X ~> z.
?- length(L,1).
   L = [_A]
;  false.

after(answers).
end_of_file.
Any  text(   may follow, even ' this.
