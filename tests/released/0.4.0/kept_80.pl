% What authors do on purpose.
coin(penny,       1, copper).
coin(shilling,   12, silver).
% Rare now.
coin(crown,      60, silver).
coin(sovereign, 240, gold).

plain(a, 1).
plain(longer, 2).

identity([ [ 1,  0],
           [10, 11]
         ]).

sobel([ -1, 0, 1,
        -2, 0, 2,
        10, 0, 1
      ]).

menu([ soup, bread,
       fish, chips,

       pudding
     ]).

send(Letter) :-
    post(Letter,
         first_class,
         signed_for),
    forall(copy(Letter, Copy),
           ( file(Copy),
             stamp(Copy)
           )),
    write(sent),
    tab(1),
    write(Letter),
    nl.

% plfmt: skip because it is drawn
board( [ x,o,
         o,x ] ).
% plfmt:off
raw( 1 ).   raw( 2 ).
% plfmt:on
tidy(3).
