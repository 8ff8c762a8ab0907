(** * The checker: reads a proof's document, holds it against a problem, and takes its steps *)

From Coq Require Import Ascii NArith.
From Matchbound Require Import Step Agenda Kinds.

(** The bodies of the steps are decoded later, each by its kind. *)
Record document := Document {
  version : nat;
  claim : verdict;
  letters : list string;
  first_rules : rules_t;
  cycle : bool;
  steps : list (string * json)
}.

Definition as_rule : decoder (rule nat) :=
  as_object (fields (@Rule nat)
    <*> field "lhs" as_nats <*> field "rhs" as_nats <*> field "weak" as_bool).

Definition as_step : decoder (string * json) := fun j =>
  match j with JObject [entry] => Ok entry | _ => Error "a step is not an object with one key" end.

(** ** Letters by name and by number. Hashes only make the searches fast. *)

Definition hash_factor : nat := 257.
Definition hash_modulus : nat := N.to_nat 1000000007.
Definition mix (hash n : nat) : nat := (hash * hash_factor + n + 1) mod hash_modulus.

Definition hash_name (s : string) : nat :=
  fold_left mix (map nat_of_ascii (list_ascii_of_string s)) 0.

Definition by_hash {A} (hash : A -> nat) (l : list A) : table (list A) :=
  group (map (fun a => (hash a, a)) l).

Definition name_of (names : table string) (a : nat) : string := get_or EmptyString names a.

Definition numbering (names : list string) : table (list (string * nat)) :=
  by_hash (fun p => hash_name (fst p)) (combine names (seq 0 (length names))).

Definition number_of (numbers : table (list (string * nat))) (unknown : nat) (s : string) : nat :=
  match lookup s (get_or [] numbers (hash_name s)) with Some a => a | None => unknown end.

Definition read_document (j : json) : result document :=
  let* d := as_object (fields (fun _ => Document)
    <*> field "format" (as_name [("matchbound-proof"%string, tt)])
    <*> field "version" as_nat
    <*> field "verdict" (as_name [("YES"%string, Yes); ("NO"%string, No)])
    <*> field "letters" (as_list as_string)
    <*> field "rules" (as_list as_rule)
    <*> field "cycle" as_bool
    <*> field "steps" (as_list as_step)) j in
  let n := length (letters d) in
  let numbers := numbering (letters d) in
  require (1 <=? version d) && (version d <=? 2) else "unknown version " ++ show (version d) in
  require word_eqb (map (number_of numbers n) (letters d)) (seq 0 n)
  else "two letters have one name" in
  require forallb (fun a => a <? n) (letters_of (first_rules d))
  else "a rule has an unknown letter" in
  Ok d.

(** The document's rules, spelled with the names of its letters. *)
Definition spelled_rules (d : document) : list (rule string) :=
  let names := table_of_list (letters d) in map (map_rule (name_of names)) (first_rules d).

(** A user's rules with the document's numbers. A name that it lacks gets a number that it lacks. *)
Definition numbered_rules (d : document) (R : list (rule string)) : rules_t :=
  let numbers := numbering (letters d) in
  let n := length (letters d) in
  map (map_rule (number_of numbers n)) R.

Section Inclusion.
  Context {A : Type} (eqb : A -> A -> bool) (hash : A -> nat).

  Fixpoint list_eqb (u v : list A) : bool :=
    match u, v with
    | [], [] => true
    | a :: u, b :: v => eqb a b && list_eqb u v
    | _, _ => false
    end.

  Definition rule_eqb (r s : rule A) : bool :=
    list_eqb (lhs r) (lhs s) && list_eqb (rhs r) (rhs s) && Bool.eqb (weak r) (weak s).

  Definition hash_rule (r : rule A) : nat := fold_left mix (map hash (lhs r ++ rhs r)) 0.

  (** Whether each rule of [R] is one of [R']. *)
  Definition all_among (R R' : list (rule A)) : bool :=
    let buckets := by_hash hash_rule R' in
    forallb (fun r => existsb (rule_eqb r) (get_or [] buckets (hash_rule r))) R.
End Inclusion.

Definition type_of (on_cycles : bool) : problem_type := if on_cycles then Cycles else Strings.

Definition check_document (on_cycles : bool) (R : list (rule string)) (d : document)
    (steps : list proof_step) : result unit :=
  require Bool.eqb (cycle d) on_cycles
  else (if on_cycles then "the proof is about strings, not cycles"
        else "the proof is about cycles, not strings") in
  require all_among Nat.eqb id (numbered_rules d R) (first_rules d)
  else "the proof lacks a rule of the problem" in
  require all_among String.eqb hash_name (spelled_rules d) R
  else "the proof has a rule that the problem lacks" in
  require match claim d, version d =? 1 with No, true => length steps =? 1 | _, _ => true end
  else "a NO of version 1 has exactly one step" in
  take_steps (claim d) (version d) 0 steps
    [Problem (type_of on_cycles) (length (letters d)) (first_rules d)].

Inductive outcome :=
| Verified (v : verdict)
| Rejected (reason : string)
| Unsupported (kind : string)
| Unreadable (reason : string).

Fixpoint read_steps (l : list (string * json)) (done : list proof_step) :
    list proof_step + outcome :=
  match l with
  | [] => inl (rev done)
  | (name, body) :: l =>
      match find (fun k => String.eqb (kind_name k) name) kinds with
      | None => inr (Unsupported name)
      | Some k =>
          match kind_decode k body with
          | Ok b => read_steps l (ProofStep k b :: done)
          | Error e =>
              inr (Unreadable ("step " ++ show (length done) ++ " (" ++ name ++ "): " ++ e))
          end
      end
  end.

(** The function that [verified/check] runs, and that [Soundness.v] is about. *)
Definition check_proof (on_cycles : bool) (R : list (rule string)) (j : json) : outcome :=
  match read_document j with
  | Error e => Unreadable e
  | Ok d =>
      match read_steps (steps d) [] with
      | inr fault => fault
      | inl steps =>
          match check_document on_cycles R d steps with
          | Ok _ => Verified (claim d)
          | Error e => Rejected e
          end
      end
  end.
