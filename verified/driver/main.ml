(* The command line. This file is trusted to pass the problem to [Checker.check_proof] and to print what
   that returns. *)

let usage = "usage: verified/check [PROBLEM.ari] PROOF.json [--cycle]"
let memory_limit_gib = 4
let refuse reason = prerr_endline ("error: " ^ reason); exit 2
let verdict_name : Checker.verdict -> string = function Yes -> "YES" | No -> "NO"

(* The JSON value of a proof, and its document. The verdict may stand on a line before it. *)
let read_proof path =
  let source = Source.read path in
  let first = Source.start source in
  let start = Source.skip source (function 'A' .. 'Z' -> true | _ -> false) first in
  let first_line = String.sub source.text first (start - first) in
  if first_line = "MAYBE" then refuse (path ^ ": the answer is MAYBE, which has no proof");
  let json = Json.parse source start in
  match Checker.read_document json with
  | Error reason -> refuse (path ^ ": " ^ reason)
  | Ok document when first_line = "" || first_line = verdict_name document.claim -> (json, document)
  | Ok _ -> refuse (path ^ ": the first line is not the proof's verdict")

(* A name that could be taken for something else stands between quotes. *)
let show_name name =
  let is_plain c = c > ' ' && c <> '"' && c <> '\127' in
  if String.for_all is_plain name && not (List.mem name [ ""; "ε"; "->"; "->=" ]) then name
  else "\"" ^ String.escaped name ^ "\""

let print_problem on_cycles rules =
  let side word = if word = [] then "ε" else String.concat " " (Native.map show_name word) in
  print_endline (if on_cycles then "for these rules, on cycles:" else "for these rules, on strings:");
  rules |> List.iter (fun { Checker.lhs; rhs; weak } ->
    Printf.printf "%s %s %s\n" (side lhs) (if weak then "->=" else "->") (side rhs))

let check ~cycle problem_path proof_path =
  let problem = Option.map (fun path -> Ari.parse (Source.read path)) problem_path in
  let json, document = read_proof proof_path in
  let on_cycles, rules =
    match problem with
    | Some rules -> (cycle, rules)
    | None -> (cycle || document.cycle, Checker.spelled_rules document)
  in
  match Checker.check_proof on_cycles rules json with
  | Verified verdict ->
      print_endline ("VERIFIED " ^ verdict_name verdict);
      if problem_path = None then print_problem on_cycles rules
  | Rejected reason -> Printf.printf "REJECTED\n%s\n" reason; exit 1
  | Unsupported kind -> Printf.printf "UNSUPPORTED %s\n" (show_name kind); exit 3
  | Unreadable reason -> refuse (proof_path ^ ": " ^ reason)

let limit_memory () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  ignore @@ Gc.create_alarm @@ fun () ->
  if (Gc.quick_stat ()).heap_words > (memory_limit_gib lsl 30) / (Sys.word_size / 8) then
    refuse (Printf.sprintf "the check needs more than %d GiB of memory" memory_limit_gib)

let () =
  limit_memory ();
  let arguments = List.tl (Array.to_list Sys.argv) in
  let options, files = List.partition (String.starts_with ~prefix:"-") arguments in
  let cycle = options <> [] in
  try
    match (List.filter (( <> ) "--cycle") options, files) with
    | ("--help" | "-h") :: _, _ -> print_endline usage
    | option :: _, _ -> refuse ("unknown option " ^ option ^ "\n" ^ usage)
    | [], [ proof ] -> check ~cycle None proof
    | [], [ problem; proof ] -> check ~cycle (Some problem) proof
    | [], _ -> refuse ("expected one or two files\n" ^ usage)
  with
  | Source.Unreadable reason -> refuse reason
  | Out_of_memory | Stack_overflow -> refuse "the check ran out of memory"
