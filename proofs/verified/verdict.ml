(* How a check ends when it does not accept. *)

type status = Rejected | Unreadable | Undecided

exception Stop of status * string

let stop status format = Printf.ksprintf (fun reason -> raise (Stop (status, reason))) format
