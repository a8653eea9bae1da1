#!/usr/bin/env swipl
/* A block at the top level
     stays where it is. */
% An indented line comment does not.
:- module(garden, [ % everything for the beds
    sow/2,          % +Seed, +Bed
    water/1         % +Bed
    % weed/1
]).
sow(Seed, Bed) :-   % in spring
    % the soil first
    dig(Bed),       % two spits deep
    rake(Bed /* finely */),

    /* Seeds go in
       by hand. */
    drop(/* three */ Seed, Bed).
    % cover(Bed).

% Little and often.
water(Bed) :-
    (   % by the finger test
        dry(Bed) % to the knuckle
        % and not frozen
    ->  % the can, not the hose
        pour(Bed)
        % never at noon
    ;   % nothing to do
        true     % for now
    ).

prune(Rose) :-
    (   dormant(Rose)
    ;   dead(Rose) % either will do
    ).

beds(herbs,   % by the door
     roses,   % by the wall,
              % which faces south
     leeks    % at the far end
    ).

tools([]) :-
    shed(/* empty */),
    count([ % none yet
          ]).
% The last line has no line end.
