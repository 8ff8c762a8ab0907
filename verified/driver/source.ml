(* The text of an input file, and errors that name a place in it. *)

exception Unreadable of string

type t = { path : string; text : string }

let size_limit = 1 lsl 30

let read path =
  let channel = try open_in_bin path with Sys_error e -> raise (Unreadable e) in
  let refuse reason = raise (Unreadable (path ^ ": " ^ reason)) in
  let too_large () = refuse "the file is larger than 1 GiB" in
  if Sys.is_directory path then refuse "it is a directory";
  (* A pipe has no length. *)
  if (try in_channel_length channel with Sys_error _ -> 0) > size_limit then too_large ();
  let text = Buffer.create 65536 in
  (try
     while Buffer.length text <= size_limit do
       Buffer.add_channel text channel 65536
     done;
     too_large ()
   with
  | End_of_file -> close_in channel
  | Sys_error e -> refuse e);
  { path; text = Buffer.contents text }

(* The offset behind a UTF-8 byte-order mark. *)
let start { text; _ } = if String.starts_with ~prefix:"\xEF\xBB\xBF" text then 3 else 0

(* The first offset from [offset] on whose byte does not satisfy [test], or the end of the text. *)
let rec skip source test offset =
  if offset < String.length source.text && test source.text.[offset] then skip source test (offset + 1)
  else offset

let is_space = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let fail { path; text } offset reason =
  let line = ref 1 and column = ref 1 in
  for i = 0 to min offset (String.length text) - 1 do
    if text.[i] = '\n' then (incr line; column := 1) else incr column
  done;
  raise (Unreadable (Printf.sprintf "%s: line %d, column %d: %s" path !line !column reason))
