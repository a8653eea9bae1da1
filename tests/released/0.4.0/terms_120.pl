% Terms that are too long for a line.
:- module(harbour,
          [ berth/3,
            tide//1,
            op(700, xfx, moors_at)
          ]).
:- use_module(library(lists), [append/3, member/2, nth1/3, last/2, subtract/3, sum_list/2]).
:- dynamic
    berth/3,
    tide_table/2.
:- initialization print_message(informational, harbour_is_ready(berths(twelve), cranes(four))).
book_a_berth(Vessel_Name, Length_Overall, Draught, Arrival_Time, Departure_Time, Berth) :-
    find_free_berth(Length_Overall, Draught, Arrival_Time, Departure_Time, Berth),
    log(booked(Vessel_Name)).

dues(Tonnage, Days, Dues) :-
    Dues is Tonnage * base_rate(summer) + Days * daily_rate(summer) - (Tonnage * Days) / loyalty_divisor+2**Days.

manifest(Name, Manifest) :-
    Manifest = manifest{ vessel: Name,
                         cargo: [crate(tea, 120), crate(coffee, 80), barrel(oil, 12)],
                         notes: _{pilot: "needed after dark", tugs: 2}
                       }.

depths([12, 14, 15, 15, 13, 11, 9, 8, 8, 9, 11, 13, 15, 16, 16, 14, 12, 10, 9, 9, 10, 12, 14, 16, 17, 17, 15|Later],
       Later).

copy_log(From, To) :-
    setup_call_cleanup(open(From, read, In),
                       setup_call_cleanup(open(To, write, Out, [encoding(utf8)]),
                                          copy_stream_data(In, Out),
                                          close(Out)),
                       close(In)).

page(Title, Rows) -->
    html([ head(title(Title)),
           body([h1(class(banner), Title), table([class(tides), border(1)], [tr([th('Time'), th('Height')])|Rows])])
         ]).

message(aground(Vessel, Depth)) --> ['The vessel ~w draws more than the ~w metres here'-[Vessel, Depth], nl].

widths(Vessels, Widths) :-
    maplist([Vessel, Width]>>(dimensions(Vessel, _, Beam), Width is Beam + fender_allowance), Vessels, Widths).

test(refuses_a_deep_vessel, [setup(open_harbour(Harbour)), cleanup(close_harbour(Harbour)), throws(too_deep(_))]) :-
    admit(Harbour, tanker).

warn(Stream) :-
    write_a_notice_to_mariners(Stream, 'The outer channel is closed for dredging until the end of March').

motto('A token that is too long for any line is never split, and is no reason to change the form').
pairs([north_pier-berths([one, two, three], depth(twelve_metres), cranes([gantry, mobile])), quay-none]).
