(* What Extract.v puts in the place of Coq's natural numbers and of some functions on lists. *)

type t = Z.t

let zero = Z.zero
let succ = Z.succ
let add = Z.add
let mul = Z.mul
let eqb = Z.equal
let leb = Z.leq
let ltb = Z.lt
let min = Z.min
let max = Z.max
let even = Z.is_even
let odd = Z.is_odd
let div2 n = Z.shift_right n 1
let sub a b = if leb a b then zero else Z.sub a b
let pred n = sub n Z.one
let div a b = if eqb b zero then zero else Z.div a b
let modulo a b = if eqb b zero then a else Z.rem a b
let pow a b = Z.pow a (Z.to_int b)
let case if_zero if_succ n = if eqb n zero then if_zero () else if_succ (Z.pred n)
let of_char c = Z.of_int (Char.code c)

let length l = Z.of_int (List.length l)
let rev = List.rev
let app a b = List.rev_append (rev a) b
let map f l = rev (List.rev_map f l)
let filter = List.filter
let flat_map = List.concat_map
let concat l = flat_map Fun.id l
let fold_right f last l = List.fold_left (fun folded x -> f x folded) last (rev l)
let seq start n = List.init (Z.to_int n) (fun i -> add start (Z.of_int i))
let repeat x n = List.init (Z.to_int n) (fun _ -> x)

let combine a b =
  let rec loop pairs a b =
    match (a, b) with x :: a, y :: b -> loop ((x, y) :: pairs) a b | _ -> rev pairs
  in
  loop [] a b

let firstn n l =
  let rec loop front n = function
    | x :: l when ltb zero n -> loop (x :: front) (Z.pred n) l
    | _ -> rev front
  in
  loop [] n l

let rec skipn n = function _ :: l when ltb zero n -> skipn (Z.pred n) l | l -> l
