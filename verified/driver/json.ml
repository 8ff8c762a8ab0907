(* Reads JSON whose numbers are integers. A fault here cannot lead to a wrong verdict, as the
   theorem holds for each JSON value. *)

let depth_limit = 64
let digit_limit = 40

(* The value from the offset [start] to the end of the text. *)
let parse (source : Source.t) start : Checker.json =
  let text = source.text and at = ref start in
  let fail reason = Source.fail source !at reason in
  let byte () = if !at < String.length text then text.[!at] else fail "the file ends too early" in
  let next () = let c = byte () in incr at; c in
  let skip test = at := Source.skip source test !at in
  let peek () = skip Source.is_space; byte () in
  let accept c = peek () = c && (incr at; true) in
  let expect c = if not (accept c) then fail (Printf.sprintf "expected `%c`" c) in
  let literal word value =
    String.iter (fun c -> if next () <> c then fail ("expected `" ^ word ^ "`")) word;
    value
  in
  let number () =
    let first = !at in
    ignore (accept '-');
    let digits = !at in
    skip (function '0' .. '9' -> true | _ -> false);
    if !at = digits || (text.[digits] = '0' && !at > first + 1) then fail "a malformed number";
    if !at - digits > digit_limit then fail "a number is out of range";
    (match byte () with '.' | 'e' | 'E' -> fail "a number has a point or an exponent" | _ -> ());
    Z.of_substring text ~pos:first ~len:(!at - first)
  in
  let code_unit () =
    let digit _ =
      match next () with
      | ('0' .. '9' | 'a' .. 'f' | 'A' .. 'F') as c -> c
      | _ -> fail "expected four hexadecimal digits"
    in
    int_of_string ("0x" ^ String.init 4 digit)
  in
  let code_point () =
    let first = code_unit () in
    if Uchar.is_valid first then first
    else
      let second = literal "\\u" (); code_unit () in
      if first lsr 10 <> 0x36 || second lsr 10 <> 0x37 then fail "a surrogate lacks its partner";
      0x10000 + ((first land 0x3FF) lsl 10) + (second land 0x3FF)
  in
  (* The character that starts with the byte [lead], which is not ASCII. *)
  let multi_byte lead =
    let count = if lead < 0xE0 then 1 else if lead < 0xF0 then 2 else 3 in
    let point = ref (lead - [| 0xC0; 0xE0; 0xF0 |].(count - 1)) in
    for _ = 1 to count do
      let byte = Char.code (next ()) in
      if byte lsr 6 <> 2 then fail "the text is not UTF-8";
      point := (!point * 64) + (byte land 63)
    done;
    let least = [| 0x80; 0x800; 0x10000 |].(count - 1) in
    if !point < least || not (Uchar.is_valid !point) then fail "the text is not UTF-8";
    Uchar.of_int !point
  in
  let string () =
    expect '"';
    let contents = Buffer.create 16 in
    while byte () <> '"' do
      match next () with
      | '\\' -> (
          match next () with
          | 'u' -> Buffer.add_utf_8_uchar contents (Uchar.of_int (code_point ()))
          | c -> (
              match String.index_opt "\"\\/bfnrt" c with
              | Some i -> Buffer.add_char contents "\"\\/\b\012\n\r\t".[i]
              | None -> fail "an unknown escape"))
      | '\000' .. '\031' -> fail "a control character in a string"
      | '\032' .. '\127' as c -> Buffer.add_char contents c
      | c -> Buffer.add_utf_8_uchar contents (multi_byte (Char.code c))
    done;
    incr at;
    Buffer.contents contents
  in
  let items close item =
    let rec loop found =
      let found = item () :: found in
      if accept ',' then loop found else (expect close; List.rev found)
    in
    incr at;
    if accept close then [] else loop []
  in
  let rec value depth () : Checker.json =
    if depth > depth_limit then fail "values are nested too deeply";
    match peek () with
    | '[' -> JArray (items ']' (value (depth + 1)))
    | '{' ->
        let field () = let key = string () in expect ':'; (key, value (depth + 1) ()) in
        JObject (items '}' field)
    | '"' -> JString (string ())
    | 't' -> literal "true" (Checker.JBool true)
    | 'f' -> literal "false" (Checker.JBool false)
    | 'n' -> literal "null" Checker.JNull
    | '-' | '0' .. '9' -> JInteger (number ())
    | _ -> fail "expected a JSON value"
  in
  let document = value 0 () in
  skip Source.is_space;
  if !at < String.length text then fail "text after the end of the proof";
  document
