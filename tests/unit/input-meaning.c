/* No guess ends in a result: a file is read as it is meant, or refused with the cause. */
#include <string.h>

#include "read/scan/scanner.h"
#include "support/reading.h"

#define OCTAVE_R "# name: R\n# type: matrix\n# rows: 1\n# columns: 2\n 4 7\n\n"
#define OCTAVE_TEXT "# name: title\n# type: string\n# elements: 1\n# length: 5\nrun 3\n\n"
#define OCTAVE_CELL                                                                                          \
    "# name: c\n# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n# type: scalar struct\n"      \
    "# ndims: 2\n 1 1\n# length: 1\n# name: L\n# type: scalar\n9\n\n"

static const char *const meant[][2] = {
    /* A plain table is that matrix. */
    {"1 2\n3 4\n", "1 2; 3 4"},
    {"0,1\n1,0\n", "0 1; 1 0"},
    {"0,1\n1,0\n1,1\n", "0 1; 1 0; 1 1"},
    {"1,2\n3,4\n5,6\n", "1 2; 3 4; 5 6"},
    {"1 2 3\n4 5 6\n7 8 10\n", "1 2 3; 4 5 6; 7 8 10"},
    {"1 0 0\n0 1 0\n0 0 1\n", "1 0 0; 0 1 0; 0 0 1"},
    {"2 1 0\n1 2 1\n0 1 2\n", "2 1 0; 1 2 1; 0 1 2"},
    {"3 2\n5 6\n7 8\n9 4\n", "3 2; 5 6; 7 8; 9 4"},
    {"3\n5\n7\n9\n", "3; 5; 7; 9"},
    {"3 4 2\n1 4 9\n3 1 -2\n", "3 4 2; 1 4 9; 3 1 -2"},
    {"1 1 4\n2 1 -1\n2 2 4.5\n", "1 1 4; 2 1 -1; 2 2 9/2"},
    {"1 2 3 4 5\n7 1 9 3 3\n", "1 2 3 4 5; 7 1 9 3 3"},
    {"0,1,2\n3,4,5\n6,7,8\n9,10,11\n", "0 1 2; 3 4 5; 6 7 8; 9 10 11"},
    {"0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0\n",
     "0 1 2 3 4; 1 0 1 2 3; 2 1 0 1 2; 3 2 1 0 1; 4 3 2 1 0"},
    {"0 0.5\n1 0.25\n2 4\n", "0 1/2; 1 1/4; 2 4"},
    {"4\t1.125\n7\t5\n", "4 9/8; 7 5"},
    {"4.000\t1.250\n", "4 5/4"},
    {"n,x\n1,7\n2,9\n3,4\n", "1 7; 2 9; 3 4"},
    {"2.5\t\t-1\t3\n-10.25\t4\t7\n", "5/2 -1 3; -41/4 4 7"},
    {"x\t\ty\n-10.123456\t4\n2\t\t-1\n", "-10123456/1000000 4; 2 -1"},
    /* What is unmistakably no entry is dropped. */
    {"2 3\n5 6 7\n8 9 4\n", "5 6 7; 8 9 4"},
    {"2\n5 6\n8 9\n", "5 6; 8 9"},
    {"My matrix\nx1,x2\n5,6\n7,8\n", "5 6; 7 8"},
    {"My matrix\n1 2 3\n4 5 6\n", "1 2 3; 4 5 6"},
    {"   My matrix\n1 2 3\n4 5 6\n", "1 2 3; 4 5 6"},
    {"Matrix\n======\n1,2\n3,4\n", "1 2; 3 4"},
    {"a,b,c,d,e\n9,8,7,6,5\n", "9 8 7 6 5"},
    {"α;Größe;v [m/s];mass/kg\n9;8;7;6\n", "9 8 7 6"},
    {"# run 3\n5 6\n", "5 6"},
    {"#########\n### 2 x 2\n5 6\n7 8\n", "5 6; 7 8"},
    {"    x y\na 1.5 3\nb 2.0 4\n", "3/2 3; 2 4"},
    {"row1,5,6\nZoë-Lü,7,8\n", "5 6; 7 8"},
    {",0,1\n0,5,6\n1,7,8\n", "5 6; 7 8"},
    {"   0  1\n0  5  6\n1  7  8\n", "5 6; 7 8"},
    {",0,1\na,5,6\nb,7,8\n", "5 6; 7 8"},
    {",a,b\n10,5,6\n20,7,8\n", "5 6; 7 8"},
    {"   a  b\n0  5  6\n1  7  8\n", "5 6; 7 8"},
    {"  V1 V2\n2  4  2\n5  8  5\n6 12  6\n", "4 2; 8 5; 12 6"},
    {"\"x\" \"y\"\n\"1\" 9 6\n\"2\" 7 8\n", "9 6; 7 8"},
    {"\"1\" 6 3\n\"2\" 4 2\n", "6 3; 4 2"},
    {"\"7\",0.5,7\n\"3\",1.5,4\n", "1/2 7; 3/2 4"},
    /* The remedies that the refusals give. */
    {"1.0 1 4\n1 2 -1\n2 1 -1\n2 2 4\n3 3 0.5\n", "1 1 4; 1 2 -1; 2 1 -1; 2 2 4; 3 3 1/2"},
    {"id,x\n1.0,7\n2,9\n", "1 7; 2 9"},
    {"0.0,1\n0.5,1.5\n2.5,3.5\n", "0 1; 1/2 3/2; 5/2 7/2"},
    /* Sessions. */
    {"octave:12> disp(A)\n   5   6\n   7   8\noctave:13>", "5 6; 7 8"},
    {">> A = [5 6; 7 8];\n", "5 6; 7 8"},
    {">> R = [1/4 2\n3 4]\nR =\n    0.2500    2.0000\n    3.0000    4.0000\n>> \n", "1/4 2; 3 4"},
    {"? A = [1,2;3,4]/2\n%1 = \n[1/2 1]\n\n[3/2 2]\n\n? \n", "1/2 1; 3/2 2"},
    {">>> import numpy as np\n>>> A = np.array([[1, 2],\n...     [3, 4]])\n>>> print(A)\n[[1 2]\n [3 4]]\n",
     "1 2; 3 4"},
    {">> magic(2)\nans =\n   4   3\n   1   2\n", "4 3; 1 2"},
    {"> A := Matrix([[5, 6]]):", "5 6"},
    {"In [4]: A\nOut[4]: \narray([[5, 6],\n       [7, 8]])\n", "5 6; 7 8"},
    {"julia> A\n2×2 Matrix{Int64}:\n 5  6\n 7  8\n\njulia> ", "5 6; 7 8"},
    {"sage: A\n[5 6]\n[7 8]\n", "5 6; 7 8"},
    {"> m\n     [,1]\n[1,]    5\n[2,]    7\n     [,2]\n[1,]    6\n[2,]    8\n> \n", "5 6; 7 8"},
    {"%3 = [5, 6; 7, 8]\n", "5 6; 7 8"},
    {"%1 = the first run\n5 6\n", "5 6"},
    /* Files of several arrays. */
    {OCTAVE_TEXT OCTAVE_CELL OCTAVE_R, "4 7"},
    {"# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 3\n" OCTAVE_CELL OCTAVE_TEXT OCTAVE_R,
     "4 7"},
    {"# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n# name: L\n# type: "
     "scalar\n9\n" OCTAVE_R,
     "4 7"},
    {"{\"A\": [[4, 0.5]], \"seed\": 3, \"by\": \"me\", \"tags\": [\"a\"], \"none\": []}", "4 1/2"},
    {"{\"R\": [[4, 0], [0, 3]], \"sigma\": [4, 3]}", "4 0; 0 3"},
    {"{\"R\": [[4, 5]], \"by\": \"a\\u0000b\", \"\\u0000\": 1}", "4 5"},
};

static const char *const refused[][2] = {
    /* Strong evidence of another meaning. */
    {"1 1 4\n1 2 -1\n2 1 -1\n2 2 4\n3 3 0.5\n", "triplets"},
    {"1 1 2\n2 1 -1\n1 2 -1\n2 2 2\n3 2 -1\n2 3 -1\n3 3 2\n4 3 -1\n3 4 -1\n4 4 2\n", "triplets"},
    {"i,j,v\n7,2,0.5\n3,9,1.5\n", "number the rows"},
    {"9 9 1\n4 7 0.5\n", "without its banner"},
    {"3 3 4\n1 1 5\n3 2 7\n2 2 1\n3 3 1\n", "without its banner"},
    {"2 2\n0.5 1.5\n2.5 3.5\n", "may give the size"},
    {"2\n0.5\n1.5\n2.5\n3.5\n", "may give the size"},
    {"3 3\n1 2 3\n4 5 6\n", "if it gives the size"},
    {"2 2\n1\n2\n3\n4\n", "banner of Matrix Market"},
    {"0,1,2\n7,5,3\n9,9,2\n4,8,1\n", "number the columns"},
    {"0,1\n0.5,1.0\n2.5,3.5\n4.5,1.0\n", "number the columns"},
    {"V1\tV2\n1\t7\t9\n", "number the rows"},
    {"V1 V2\n2  4  2\n5  8  5\n", "number the rows"},
    {"Sepal.Length Sepal.Width\n2 4.9 3.0\n5 5.0 3.6\n", "number the rows"},
    {",a,b\nx,1,2\ny,3,4\nTotal,4,6\n", "in:4:1: these numbers may only sum up"},
    {"a,b,Sum\n1,2,3\n3,4,7\n", "in:1:5: these numbers may only sum up"},
    {"4\t1.250\n7\t5\n", "separate thousands"},
    /* What may be an entry is no label. */
    {"1,2\n#####,3\n4,8\n", "in:2:1: expected a plain number, but found \"#####\"; a spreadsheet"},
    {"###;###\n4;8\n", "a spreadsheet"},
    {"1 2\n##### 3\n", "a spreadsheet"},
    {"1\t2\n#####\t#####\n4\t8\n", "a spreadsheet"},
    {"1\t#####\n4\t#####\n", "a spreadsheet"},
    {"1\n#####\n4\n", "a spreadsheet"},
    {"#ЗНАЧ!;2\n3;4\n", "a spreadsheet"},
    {"pi pi\n1 2\n3 6\n", "in:1:1: expected a plain number, but found \"pi\""},
    {"x π\n1 2\n", "in:1:1:"},
    {"e\n1\n2\n", "\"e\""},
    {"%pi 1\n2 3\n", "%pi"},
    {"½ ¼\n1 2\n", "½"},
    {"√2 √3\n1 2\n", "√2"},
    {"k k\n1 2\n", "a case file"},
    {"cos(t),sin(t)\n1,2\n", "cos(t)"},
    {"m^2,a-b\n1,2\n", "m^2"},
    {"-,-\n1,2\n", "\"-\""},
    {"TRUE,FALSE\n1,0\n", "TRUE"},
    {"t,2,3\n-t,4,6\nt,6,9\n", "a case file"},
    {"a,2\nb,4\n", "a case file"},
    {"mu,2\nmu,4\n", "a case file"},
    {"x,y\npi,2\ntau,4\n", "\"pi\""},
    {"- 1 2\n- 3 4\n", "write a sign next to its digits"},
    {"½ 1\n¼ 3\n", "a case file"},
    {"Title\nfirst entry: 7\n5\n8\n", "in:2:1:"},
    {"Matrix([[2, k], [k, 8]])", "parameter"},
    /* A session holds one matrix. */
    {">> B = [2 4 6; 1 2 3; 0 1 5];\n>> rank(B)\nans = 2\n", "in:3:7: this differs from the matrix above"},
    {">> B = [3 3; 3 3.000001]\nB =\n\n   3.0000   3.0000\n   3.0000   3.0000\n", "as a rounded display may"},
    {">> rank(B)\nans = 2\n", "a single number"},
    {">> A\nA =\n 1 2\n>> B\nB =\n 3 4\n", "differs"},
    {">> A = [1 0];\n>> A'\nans =\n 1\n 0\n", "differs"},
    {">>> B = [[9]]\n>>> A = np.array([[1, 2],\n...     [3, 4]])\n", "differs"},
    {">> A = [1 2];\n>> A(1) = 5;\n", "in:2:4: dlce runs no commands"},
    {">> A = [1 2]; A = 2*A;\n", "runs no commands"},
    {">> inv([1 0; 0 2])\nans =\n 1 0\n 0 0.5\n", "runs no commands"},
    {">> clear\n", "shows no matrix"},
    {"Mat([1,2;3,4])", "write the brackets alone"},
    {"\033[0;36m%1 = \033[0;35m\n[5 6]\n\n[7 8]\n\033[0m\n", "colour codes"},
    {"```csv\r\n5,6\r\n7,8\r\n```\r\n", "```"},
    /* Which array is meant. */
    {"{\"A\": [[1, 2]], \"B\": [[3, 4]]}", "holds A, B"},
    {"{\"A\": [[1, 2]], \"B\": [[[3, 4]]]}", "holds A, B"},
    {"# name: H\n# type: complex matrix\n# rows: 1\n# columns: 2\n (1,2) (3,4)\n\n# name: w\n# type: "
     "matrix\n# rows: 1\n# columns: 2\n 1 2\n",
     "holds H, w"},
    {"{\"R\": [[1]], \"R_bar\": [[3]]}", "holds R, R_bar"},
    {"{\"R\": [[1, 0], [0, 1]], \"left\": [[3, 0], [0, 3]]}", "holds R, left"},
    {"{\"R\": [[1]], \"L\": \"none\"}", "in (L): row 1"},
    {"{\"R\": [[\"1\\u00002\"]]}", "expected real numbers"},
    {"{\"L_0\": 1, \"R_0\": 1, \"Rbar_0\": 1, \"R_2\": 1}", "no L_1"},
    {"Title\n 3 1 1 1\nrsa 1 1 1 0\n(2I5) (1I5) (1E15.6)\n 1 2\n 1\n 5.0\n", "Harwell-Boeing"},
    {"Matrix([[1, I]])", "complex"},
};

/* In JSON a number is a double wherever there is one. */
static void check_json_range(const char *decimal, slong power_of_two, slong power_of_ten) {
    char *text = string_printf("{\"R\": [[%s]]}", decimal);
    dlce_case *input = case_of(text, 0);
    fmpq_t wanted;
    fmpq_init(wanted);
    fmpq_one(wanted);
    (power_of_two < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(wanted, wanted, (ulong)FLINT_ABS(power_of_two));
    times_power_of_ten(wanted, power_of_ten);
    ok(input && fmpq_equal(fmpq_mat_entry(step_R(input->system.distinct), 0, 0), wanted), "JSON's %s",
       decimal);
    fmpq_clear(wanted);
    dlce_case_free(input);
    flint_free(text);
}

int main(void) {
    for (slong k = 0; k < COUNT_OF(meant); k++)
        ok_reads(meant[k][0], strlen(meant[k][0]), meant[k][1]);
    for (slong k = 0; k < COUNT_OF(refused); k++)
        ok_refused(refused[k][0], 0, DLCE_BAD_INPUT, refused[k][1]);
    check_json_range("9.332636185032189e-302", -1000, 0);
    check_json_range("5e-324", -1074, 0);
    check_json_range("8.98846567431158e+307", 1023, 0);
    check_json_range("1e-400", 0, -400);
    check_json_range("1e400", 0, 400);
    return done_testing();
}
