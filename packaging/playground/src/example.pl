% Paste your code, and try the options.

fare(Age,Fare):-Age<12->Fare=0;railcard,Age>64->Fare=2;Fare=8.

route(Here,Here,_,[]).

route(From,To,Seen,[leg(From,Via)|Legs]):-
  track(From,Via),\+member(Via,Seen),
  route(Via,To,[Via|Seen],Legs).

book(Passenger,From,To,Ticket):-route(From,To,[From],Legs),
 reserve_seats(Passenger,Legs,[class(first),near(window)],railcard(none),Ticket),
 write('Booked: '),write(Ticket),nl.

open(Station):-staffed(Station).

stops([euston,
       crewe,
       glasgow]).

clock(H:M)-->hour(H),":",minute(M),{M<60}.
