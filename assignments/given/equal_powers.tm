start: s
accept: yes
blank: _
s a -> go, X, R
s Y -> end, Y, R
s _ -> yes, _, R
go a -> go, a, R
go Y -> go, Y, R
go b -> back, Y, L
back a -> back, a, L
back Y -> back, Y, L
back X -> s, X, R
end Y -> end, Y, R
end _ -> yes, _, R
