(* Strict JSON. Yojson also takes comments, bare words and bad UTF-8, which dlce-check calls unreadable. *)
open Verdict

let without_order_mark text =
  let mark = "\xEF\xBB\xBF" in
  if String.starts_with ~prefix:mark text then String.sub text 3 (String.length text - 3) else text

let require_plain_tokens text =
  let size = String.length text in
  let is_at i word = i + String.length word <= size && String.sub text i (String.length word) = word in
  let rec outside i =
    if i < size then
      match text.[i] with
      | '"' -> inside (i + 1)
      | ' ' | '\t' | '\r' | '\n' | '{' | '}' | '[' | ']' | ',' | ':' -> outside (i + 1)
      | '0' .. '9' | '-' | '+' | '.' -> outside (i + 1)
      | ('e' | 'E') when i > 0 && '0' <= text.[i - 1] && text.[i - 1] <= '9' -> outside (i + 1)
      | _ -> (
          match List.find_opt (is_at i) [ "true"; "false"; "null" ] with
          | Some word -> outside (i + String.length word)
          | None -> stop Unreadable "byte %d is not JSON" (i + 1))
  and inside i =
    if i < size then
      match text.[i] with
      | '"' -> outside (i + 1)
      | '\\' -> inside (i + 2)
      | '\000' .. '\031' -> stop Unreadable "byte %d is a control character in a string" (i + 1)
      | _ -> inside (i + 1)
  in
  outside 0

(* UTF-8 in its shortest form, with no surrogate and no NUL. *)
let is_text text =
  let rec from i =
    let between k low high = i + k < String.length text && low <= text.[i + k] && text.[i + k] <= high in
    let sequence size low high =
      between 1 low high
      && List.for_all (fun k -> k >= size || between k '\x80' '\xBF') [ 2; 3 ]
      && from (i + size)
    in
    i = String.length text
    ||
    match text.[i] with
    | '\x01' .. '\x7F' -> from (i + 1)
    | '\xC2' .. '\xDF' -> sequence 2 '\x80' '\xBF'
    | '\xE0' -> sequence 3 '\xA0' '\xBF'
    | '\xED' -> sequence 3 '\x80' '\x9F'
    | '\xE1' .. '\xEF' -> sequence 3 '\x80' '\xBF'
    | '\xF0' -> sequence 4 '\x90' '\xBF'
    | '\xF1' .. '\xF3' -> sequence 4 '\x80' '\xBF'
    | '\xF4' -> sequence 4 '\x80' '\x8F'
    | _ -> false
  in
  from 0

let rec require_plain_values : Yojson.Safe.t -> unit = function
  | `String text when not (is_text text) -> stop Unreadable "a string is not UTF-8 text"
  | `Intlit digits when Int64.of_string_opt digits = None -> stop Unreadable "an integer is too large"
  | `List items -> List.iter require_plain_values items
  | `Assoc members ->
      if List.compare_lengths members (List.sort_uniq compare (List.rev_map fst members)) <> 0 then
        stop Rejected "an object repeats a key";
      List.iter (fun (key, value) -> List.iter require_plain_values [ `String key; value ]) members
  | _ -> ()

let parse text =
  let text = without_order_mark text in
  require_plain_tokens text;
  let root =
    try Yojson.Safe.from_string text with Yojson.Json_error reason -> stop Unreadable "%s" reason
  in
  require_plain_values root;
  root
