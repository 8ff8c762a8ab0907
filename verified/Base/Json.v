(** * JSON values, and their decoding

    Soundness holds for whatever a decoder returns, so there is nothing to prove here. *)

From Coq Require Import ZArith.
From Matchbound Require Import Result.
Local Open Scope string_scope.

Inductive json :=
| JNull
| JBool (b : bool)
| JInteger (z : Z)
| JString (s : string)
| JArray (items : list json)
| JObject (fields : list (string * json)).

Definition decoder (A : Type) := json -> result A.

Definition as_bool : decoder bool :=
  fun j => match j with JBool b => Ok b | _ => Error "expected true or false" end.

Definition as_string : decoder string :=
  fun j => match j with JString s => Ok s | _ => Error "expected a string" end.

(** An integer from [low] up to, but without, [high]. *)
Definition as_integer (low high : Z) : decoder Z := fun j =>
  match j with
  | JInteger z => require (low <=? z)%Z && (z <? high)%Z else "a number is out of range" in Ok z
  | _ => Error "expected a number"
  end.

Definition as_nat_below (high : Z) : decoder nat :=
  fun j => let* z := as_integer 0 high j in Ok (Z.to_nat z).

Definition as_nat : decoder nat := as_nat_below (2 ^ 32).
Definition as_nat64 : decoder nat := as_nat_below (2 ^ 64).
Definition as_int32 : decoder Z := as_integer (- 2 ^ 31) (2 ^ 31).

Definition as_nullable {A} (item : decoder A) : decoder (option A) :=
  fun j => match j with JNull => Ok None | _ => let* a := item j in Ok (Some a) end.

Definition as_list {A} (item : decoder A) : decoder (list A) :=
  fun j => match j with JArray l => map_result item l | _ => Error "expected an array" end.

(** A word, or a list of rule numbers. *)
Definition as_nats : decoder (list nat) := as_list as_nat.

Definition lookup {A} (name : string) (l : list (string * A)) : option A :=
  option_map snd (find (fun entry => fst entry =? name) l).

(** A string that is one of the given names. *)
Definition as_name {A} (names : list (string * A)) : decoder A := fun j =>
  let* s := as_string j in or_error (lookup s names) ("unknown name `" ++ s ++ "`").

(** An object with one key, which selects the decoder of its value. *)
Definition as_variant {A} (variants : list (string * decoder A)) : decoder A := fun j =>
  match j with
  | JObject [(name, value)] =>
      let* decode := or_error (lookup name variants) ("unknown name `" ++ name ++ "`") in
      decode value
  | _ => Error "expected an object with one key"
  end.

(** A decoder of some fields of an object, with their names. For example,
    [as_object (fields Cut <*> field "front" as_nat <*> field "back" as_nat)]. *)
Definition fields_decoder (A : Type) : Type := list string * (list (string * json) -> result A).

Definition fields {A} (constructor : A) : fields_decoder A := ([], fun _ => Ok constructor).

Definition field {A} (name : string) (decode : decoder A) : fields_decoder A :=
  ([name], fun l =>
    match filter (fun entry => fst entry =? name) l with
    | [] => Error ("the field `" ++ name ++ "` is missing")
    | [(_, value)] =>
        match decode value with Ok a => Ok a | Error e => Error ("`" ++ name ++ "`: " ++ e) end
    | _ => Error ("the field `" ++ name ++ "` is repeated")
    end).

Definition and_field {A B} (f : fields_decoder (A -> B)) (a : fields_decoder A) :
    fields_decoder B :=
  ((fst f ++ fst a)%list, fun l => let* g := snd f l in let* x := snd a l in Ok (g x)).

Infix "<*>" := and_field (at level 50, left associativity).

Definition as_object {A} (d : fields_decoder A) : decoder A := fun j =>
  match j with
  | JObject l =>
      match find (fun entry => negb (existsb (String.eqb (fst entry)) (fst d))) l with
      | Some (name, _) => Error ("unknown field `" ++ name ++ "`")
      | None => snd d l
      end
  | _ => Error "expected an object"
  end.

Definition as_empty_object : decoder unit := as_object (fields tt).
