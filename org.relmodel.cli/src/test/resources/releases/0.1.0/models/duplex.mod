(* A SURE file: two channels, of which the faulty one is shut down. Rates are per hour. *)

LAMBDA = 1E-6 TO* 1E-4 BY 10;
TIME = 5;

1, 2 = 2*LAMBDA;
2, 3 = LAMBDA;         (* the other fails during the recovery *)
2, 4 = <2E-4, 1E-4>;   (* its mean and standard deviation *)
4, 5 = LAMBDA;
