(* Reads string rewriting in the ARI format. This file is trusted, so it takes only

     (format TRS)  (fun NAME 1) ...  (rule TERM TERM) ...

   where a rule may end in `:cost 0`, which makes it weak, or in a higher cost. A term is
   `(NAME TERM)` with a declared name, or a variable, which both sides share. A name may stand
   between bars, and `;` starts a comment. `(meta-info ...)` is skipped. *)

type token = Open | Close | Name of string | Keyword of string | Text | End

let is_control c = c < ' ' || c = '\127'
let is_plain c = not (is_control c || String.contains " ();|\"" c)

let parse (source : Source.t) : string Checker.rule list =
  let text = source.text and at = ref (Source.start source) and token_start = ref 0 in
  let fail reason = Source.fail source !token_start reason in
  let span test =
    let first = !at in
    at := Source.skip source test first;
    String.sub text first (!at - first)
  in
  let rec next () =
    ignore (span Source.is_space);
    token_start := !at;
    if !at = String.length text then End
    else
      match text.[!at] with
      | ';' -> ignore (span (fun c -> c <> '\n' && c <> '\r')); next ()
      | '(' -> incr at; Open
      | ')' -> incr at; Close
      | ':' -> Keyword (span is_plain)
      | '|' ->
          incr at;
          let name = span (fun c -> c <> '|' && not (is_control c)) in
          if !at = String.length text || text.[!at] <> '|' then fail "a name lacks its closing `|`";
          incr at;
          Name name
      | '"' ->
          incr at;
          ignore (span (fun c -> c <> '"'));
          if !at = String.length text then fail "a string lacks its closing quote";
          incr at;
          Text
      | c when is_plain c -> Name (span is_plain)
      | _ -> fail "an unexpected character"
  in
  let expect token what = if next () <> token then fail ("expected " ^ what) in
  let declared = Hashtbl.create 64 in
  (* The letters of a term, after those in [outer], and its variable. *)
  let rec term outer =
    match next () with
    | Open -> (
        match next () with
        | Name letter when Hashtbl.mem declared letter -> term (letter :: outer)
        | _ -> fail "expected a symbol that `fun` has declared")
    | Name variable when not (Hashtbl.mem declared variable) ->
        List.iter (fun _ -> expect Close "`)`") outer;
        (List.rev outer, variable)
    | _ -> fail "expected `(` or a variable"
  in
  let rule () : string Checker.rule =
    let lhs, x = term [] in
    let rhs, y = term [] in
    if x <> y then fail "the two sides have different variables";
    match next () with
    | Close -> { lhs; rhs; weak = false }
    | Keyword ":cost" ->
        let is_number n = n <> "" && String.for_all (fun c -> '0' <= c && c <= '9') n in
        let cost = match next () with Name n when is_number n -> n | _ -> fail "expected a cost" in
        expect Close "`)`";
        { lhs; rhs; weak = String.for_all (( = ) '0') cost }
    | _ -> fail "expected `)` or `:cost`"
  in
  let rec skip_lists depth =
    if depth > 0 then
      match next () with
      | Open -> skip_lists (depth + 1)
      | Close -> skip_lists (depth - 1)
      | End -> fail "expected `)`"
      | _ -> skip_lists depth
  in
  let has_format = ref false in
  let not_ari () = fail "expected `(format TRS)`: the problem has to be in the ARI format" in
  let rec entries rules =
    match next () with
    | End when !has_format -> List.rev rules
    | Open -> (
        match next () with
        | Name "meta-info" -> skip_lists 1; entries rules
        | Name "format" ->
            expect (Name "TRS") "`TRS`";
            expect Close "`)`";
            has_format := true;
            entries rules
        | _ when not !has_format -> not_ari ()
        | Name "fun" when rules = [] ->
            (match next () with Name f -> Hashtbl.replace declared f () | _ -> fail "expected a name");
            expect (Name "1") "the arity 1";
            expect Close "`)`";
            entries rules
        | Name "rule" -> entries (rule () :: rules)
        | _ -> fail "expected `rule`, or `fun` before the first rule")
    | _ -> if !has_format then fail "expected `(`" else not_ari ()
  in
  entries []
