(* dlce-check-verified: reads a certificate, and lets the function that Coq extracted decide it. *)
open Verdict

let help =
  {|Usage: dlce-check-verified CERTIFICATE...
Decides lean certificates of rational cases with a program that is proved correct in Coq,
and the counts and special values of those with one parameter.
Of other certificates it checks what it covers, and names the rest.
"-" is standard input. The theorems are in proofs/coq/Statement.v and ParameterStatement.v.

Exit status: 0 all accepted, 1 rejected, 2 unreadable or wrong usage, 3 not all covered, or past a limit.

Example:
  dlce-verify --lean --cert ex2.json cases/ex2.txt && dlce-check-verified ex2.json
|}

let contents channel =
  let text = Buffer.create 65536 in
  (try
     while true do
       Buffer.add_channel text channel 65536
     done
   with End_of_file -> ());
  Buffer.contents text

let read file =
  try
    if file = "-" then contents stdin
    else
      let channel = open_in_bin file in
      Fun.protect ~finally:(fun () -> close_in_noerr channel) (fun () -> contents channel)
  with Sys_error reason -> stop Unreadable "%s" reason

let not_covered names = Printf.sprintf "not covered by the verified checker, so use dlce-check: %s" (String.concat ", " names)

(* What holds. Each of these two returns only if its proved function accepts. *)
let plain_case node =
  try
    let certificate = Reader.certificate node in
    if not (Checker.check certificate) then stop Rejected "%s" (Report.fault certificate);
    let digest = if Reader.foreign_keys node = [] then [ "The case is sha256:" ^ Report.case_digest certificate ] else [] in
    digest @ Report.theorem certificate
  with Stop (Rejected, _) when Reader.foreign_keys node <> [] -> stop Undecided "%s" (not_covered (Reader.foreign_keys node))

let family node =
  if Parameter.obstacles node <> [] then stop Undecided "%s" (not_covered (Parameter.obstacles node));
  let certificate = Parameter.certificate node in
  if not (ParameterCheck.check_family certificate) then stop Rejected "%s" (Parameter.fault certificate);
  Parameter.theorem node certificate

(* What holds, and what was left unchecked. *)
let established file =
  try
    let node = Reader.root (Json.parse (read file)) in
    let lines = if Parameter.is_family node then family node else plain_case node in
    (lines, List.rev node.reading.left)
  with Stack_overflow | Out_of_memory -> stop Undecided "out of memory"

(* Text from outside must not start a line of its own or drive the terminal. *)
let print_line text = print_endline (String.map (fun c -> if c < ' ' || c = '\127' then '?' else c) text)

(* The worst comes first. *)
let failures = [ (Unreadable, ("unreadable", 2)); (Rejected, ("rejected", 1)); (Undecided, ("undecided", 3)) ]

let judge file =
  match established file with
  | lines, left ->
      print_line (file ^ if left = [] then ": accepted" else ": undecided: " ^ not_covered left);
      if left <> [] then print_line "  All the rest holds.";
      List.iter (fun line -> print_line ("  " ^ line)) lines;
      if left = [] then None else Some Undecided
  | exception Stop (status, reason) ->
      print_line (Printf.sprintf "%s: %s: %s" file (fst (List.assoc status failures)) reason);
      Some status

let judge_files files =
  let statuses = List.filter_map judge files in
  match List.find_opt (fun (status, _) -> List.mem status statuses) failures with
  | Some (_, (_, code)) -> code
  | None -> 0

let complain fault =
  prerr_endline ("dlce-check-verified: " ^ fault);
  2

let is_option word = String.length word > 1 && word.[0] = '-'

(* --help must stand alone, so that a file of that name cannot turn a check into exit 0. *)
let run = function
  | [ "--help" ] ->
      Printf.printf "%s%!" help;
      0
  | [] | [ "--" ] -> complain "no certificate given\nTry 'dlce-check-verified --help'."
  | "--" :: files -> judge_files files
  | words when List.exists is_option words -> complain "the only option is --help, which stands alone"
  | files -> judge_files files

let () =
  Sys.set_signal Sys.sigpipe Sys.Signal_ignore;
  exit
    (try run (List.tl (Array.to_list Sys.argv))
     with Sys_error _ ->
       close_out_noerr stdout;
       complain "cannot write to standard output")
