/* The user is told of numbers that were dropped, and of tables that may mean something else. */
#include "support/reading.h"

#define OCTAVE_R "# name: R\n# type: matrix\n# rows: 1\n# columns: 2\n 4 7\n\n"
#define OCTAVE_TEXT "# name: title\n# type: string\n# elements: 1\n# length: 5\nrun 3\n\n"
#define OCTAVE_CELL                                                                                          \
    "# name: c\n# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n# type: scalar struct\n"      \
    "# ndims: 2\n 1 1\n# length: 1\n# name: L\n# type: scalar\n9\n\n"

/* The text, its matrix and a part of the note. */
static const char *const noted[][3] = {
    {"We found 7 2\n5 6 1\n8 9 4\n", "5 6 1; 8 9 4", "line 1: this line holds numbers"},
    {"Title\nfirst entry: 7\n5\n8\n", "5; 8", "line 2: this line holds numbers"},
    {"3 2\n5 6\n7 8\n9 4\n", "3 2; 5 6; 7 8; 9 4", "may give the size"},
    {"3\n5\n7\n9\n", "3; 5; 7; 9", "may give the size"},
    {"2\n5\n7\n9\n4\n", "2; 5; 7; 9; 4", "may give the size"},
    {"2 3\n5 6 7\n8 9 4\n", "5 6 7; 8 9 4", "skipped as the size"},
    {"2\n5 6\n8 9\n", "5 6; 8 9", "skipped as the size"},
    {"% by hand\n3 4 2\n1 4 9\n3 1 -2\n", "3 4 2; 1 4 9; 3 1 -2",
     "line 2: this was read as a table of three"},
    {"9 9 1\n4 7 0.5\n", "9 9 1; 4 7 1/2", "without its banner"},
    {"1 1 4\n2 1 -1\n2 2 4\n", "1 1 4; 2 1 -1; 2 2 4", "triplets"},
    {"i,j,v\n7,2,0.5\n3,9,1.5\n7,2,2\n4,4,1\n", "7 2 1/2; 3 9 3/2; 7 2 2; 4 4 1", "triplets"},
    {"0,1,2\n7,5,3\n9,9,2\n4,8,1\n6,2,2\n", "0 1 2; 7 5 3; 9 9 2; 4 8 1; 6 2 2", "may number the columns"},
    {"1 2 3 4 5\n7 1 9 3 3\n", "1 2 3 4 5; 7 1 9 3 3", "may number the columns"},
    {"n,x\n1,7\n2,9\n3,4\n", "1 7; 2 9; 3 4", "may number the rows"},
    {"\"1\" 0.5 7\n\"2\" 1.5 4\n", "1 1/2 7; 2 3/2 4", "it alone has quotes"},
    {"V1\tV2\n1\t7\t9\n", "1 7 9", "may number the rows"},
    {"0 0.5\n1 0.25\n2 4\n", "0 1/2; 1 1/4; 2 4", "may number the rows"},
    {",0,1\n0,5,6\n1,7,8\n", "5 6; 7 8", "in this line and in the first column"},
    {"   0  1\n0  5  6\n1  7  8\n", "5 6; 7 8", "in this line and in the first column"},
    {",0,1\na,5,6\nb,7,8\n", "5 6; 7 8", "labels of the columns"},
    {"y,5,6\nx=1,7,8\n", "5 6; 7 8", "labels of the rows"},
    {",a,b\n10,5,6\n20,7,8\n", "5 6; 7 8", "labels of the rows"},
    {"   a  b\n0  5  6\n1  7  8\n", "5 6; 7 8", "labels of the rows"},
    {"\"x\" \"y\"\n\"1\" 9 6\n\"2\" 7 8\n", "9 6; 7 8", "labels of the rows"},
    {">> R = [1/4 2\n3 4]\nR =\n    0.2500    2.0000\n    3.0000    4.0000\n>> \n", "1/4 2; 3 4",
     "line 1: this command holds numbers"},
    {">>> B = [[9]]\n>>> A = np.array([[1, 2],\n...     [3, 4]])\n", "1 2; 3 4", "line 1: this command"},
    {"? A = [1,2;3,4]/2\n%1 = \n[1/2 1]\n\n[3/2 2]\n\n? \n", "1/2 1; 3/2 2", "this command"},
    {OCTAVE_TEXT OCTAVE_CELL OCTAVE_R, "4 7",
     "no L or Rbar beside R, so that is zero; the file also holds title, c"},
    {"# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 3\n" OCTAVE_CELL OCTAVE_TEXT OCTAVE_R,
     "4 7", "also holds s.c, s.title"},
    {"# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n# name: L\n# type: "
     "scalar\n9\n" OCTAVE_R,
     "4 7", "also holds s.L"},
    {"{\"A\": [[4, 0.5]], \"seed\": 3, \"by\": \"me\"}", "4 1/2",
     "the matrix is A; the file also holds seed, by"},
};

static const char *const plain[][2] = {
    {"1 2\n3 4\n", "1 2; 3 4"},
    {"0,1\n1,0\n", "0 1; 1 0"},
    {"1,2\n3,4\n5,6\n", "1 2; 3 4; 5 6"},
    {"1 2 3\n4 5 6\n7 8 10\n", "1 2 3; 4 5 6; 7 8 10"},
    {"1 0 0\n0 1 0\n0 0 1\n", "1 0 0; 0 1 0; 0 0 1"},
    {"2 1 0\n1 2 1\n0 1 2\n", "2 1 0; 1 2 1; 0 1 2"},
    {"My matrix\nx1,x2\n5,6\n7,8\n", "5 6; 7 8"},
    {"# run 3\n5 6\n", "5 6"},
    {"    x y\na 1.5 3\nb 2.0 4\n", "3/2 3; 2 4"},
    /* The remedies that the notes give. */
    {"3.0 2\n5 6\n7 8\n9 4\n", "3 2; 5 6; 7 8; 9 4"},
    {"1.0 1 4\n2 1 -1\n2 2 4\n", "1 1 4; 2 1 -1; 2 2 4"},
    {"n,x\n1.0,7\n2,9\n3,4\n", "1 7; 2 9; 3 4"},
    /* Sessions. */
    {"\033[0;36m%1 = \033[0;35m\n[5 6]\n\n[7 8]\n\033[0m\n", "5 6; 7 8"},
    {"```csv\r\n5,6\r\n7,8\r\n```\r\n", "5 6; 7 8"},
    {"octave:12> disp(A)\n   5   6\n   7   8\noctave:13>", "5 6; 7 8"},
    {">> A = [5 6; 7 8];\n", "5 6; 7 8"},
    {"> A := Matrix([[5, 6]]):", "5 6"},
    {"In [4]: A\nOut[4]: \narray([[5, 6],\n       [7, 8]])\n", "5 6; 7 8"},
    {"julia> A\n2×2 Matrix{Int64}:\n 5  6\n 7  8\n\njulia> ", "5 6; 7 8"},
    {"sage: A\n[5 6]\n[7 8]\n", "5 6; 7 8"},
    {"> m\n     [,1]\n[1,]    5\n[2,]    7\n     [,2]\n[1,]    6\n[2,]    8\n> \n", "5 6; 7 8"},
    {"%3 = [5, 6; 7, 8]\n", "5 6; 7 8"},
    {"%1 = the first run\n5 6\n", "5 6"},
};

static const char *const refused[][2] = {
    {"3 3\n1 2 3\n4 5 6\n", "if it gives the size"},
    {"2 2\n1\n2\n3\n4\n", "banner of Matrix Market"},
    {">> A\nA =\n 1 2\n>> B\nB =\n 3 4\n", "after one matrix"},
    {">> A = [1 2];\n>> A(1) = 5;\n", "in:2:4:"},
    {"{\"A\": [[1, 2]], \"B\": [[3, 4]]}", "holds A, B"},
    {"{\"R\": [[1]], \"R_bar\": [[3]]}", "holds R, R_bar"},
    {"{\"R\": [[1]], \"L\": \"none\"}", "in (L): row 1"},
    {"{\"L_0\": 1, \"R_0\": 1, \"Rbar_0\": 1, \"R_2\": 1}", "no L_1"},
    {"Title\n 3 1 1 1\nrsa 1 1 1 0\n(2I5) (1I5) (1E15.6)\n 1 2\n 1\n 5.0\n", "Harwell-Boeing"},
    {"Matrix([[1, I]])", "complex"},
};

int main(void) {
    for (slong k = 0; k < COUNT_OF(noted); k++)
        ok_reads_with_note(noted[k][0], noted[k][1], noted[k][2]);
    for (slong k = 0; k < COUNT_OF(plain); k++)
        ok_reads_with_note(plain[k][0], plain[k][1], NULL);
    for (slong k = 0; k < COUNT_OF(refused); k++)
        ok_refused(refused[k][0], 0, DLCE_BAD_INPUT, refused[k][1]);
    return done_testing();
}
