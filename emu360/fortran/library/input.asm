         TITLE 'FORTRAN LIBRARY: INPUT CONVERSIONS'
* EACH SETS THE VALUE IN HAND AND GOES TO ITEMDONE.  IN A NUMBER, 8
* MOVES ALONG THE FIELD AND 7 POINTS PAST ITS END.  A BLANK IS A ZERO.
         SPACE
GETA     LH    3,SIZE
         MVC   DECIMAL,=CL8' '
         LR    1,10
         LA    2,DECIMAL
         BAL   14,MOVE
         CR    3,7
         BNH   *+6
         LR    3,7
         LA    2,0(7,8)
         SR    2,3
         BAL   14,MOVE
         B     ITEMDONE
         SPACE
GETL     CLI   KIND,LOGICAL
         BNE   WRONG
         LA    2,1
NEXTL    MVC   DECIMAL(1),0(8)
         OI    DECIMAL,X'40'       EITHER CASE
         CLI   DECIMAL,C'T'
         BE    SETWORD
         CLI   DECIMAL,C'F'
         BE    FALSE
         CLI   0(8),C'.'
         BE    *+12
         CLI   0(8),C' '
         BNE   NOTTRUTH
         LA    8,1(,8)
         BCT   7,NEXTL
FALSE    SR    2,2
SETWORD  LR    3,2
SETPAIR  STM   2,3,DECIMAL         THE VALUE ENDS WHERE 3 DOES
         LH    3,SIZE
         LA    2,DECIMAL+8
         SR    2,3
SETVALUE LR    1,10                THE VALUE IS AT 0(2)
         LH    3,SIZE
         BAL   14,MOVE
         B     ITEMDONE
         SPACE
GETZ     SR    2,2
         SR    3,3
NEXTZ    SLDL  2,4
         BAL   15,GETDIGIT
         BNM   TAKEZ
         IC    1,0(,8)
         O     1,=F'64'            EITHER CASE
         SH    1,=Y(C'A')
         CL    1,=F'5'
         BH    NOTDIGIT
         LA    1,10(,1)
         LA    8,1(,8)
TAKEZ    OR    3,1
         BCT   7,NEXTZ
         B     SETPAIR
         SPACE
GETG     CLI   KIND,LOGICAL
         BE    GETL
         CLI   KIND,REAL
         BE    GETF
GETI     CLI   KIND,REAL
         BE    WRONG
         AR    7,8
         BAL   14,GETSIGN
         BAL   14,GETWHOLE
         ST    2,DECIMAL
         CLI   SIZE+1,2
         BNE   SETWORD
         CH    2,DECIMAL+2
         BE    SETWORD
         B     TOOLARGE
         SPACE
* PASS LEADING BLANKS AND A SIGN.  5 BECOMES 1 OR -1.
GETSIGN  LA    5,1
         CR    8,7
         BNLR  14
         LA    8,1(,8)
         LR    1,8
         BCTR  1,0
         CLI   0(1),C' '
         BE    GETSIGN
         CLI   0(1),C'+'
         BER   14
         CLI   0(1),C'&&'          THE PLUS OF THE OLDER KEYPUNCH
         BER   14
         LCR   5,5
         CLI   0(1),C'-'
         BER   14
         LA    5,1
         LR    8,1
         BR    14
         SPACE
* READ THE REST OF THE FIELD INTO 2, AS DIGITS WITH THE SIGN OF 5.
GETWHOLE SR    2,2
NEXTWHOL CR    8,7
         BNLR  14
         BAL   15,GETDIGIT
         BM    NOTDIGIT
         MR    0,5
         LR    3,2
         M     2,=F'10'
         SLDA  2,32
         BO    TOOLARGE
         AR    2,1
         BO    TOOLARGE
         B     NEXTWHOL
         SPACE
* TAKE A DIGIT INTO 1, OR LEAVE WHAT IS THERE AND SET THE CONDITION
* CODE TO MINUS.  RETURNS ON 15.
GETDIGIT SR    1,1
         CLI   0(8),C' '
         BE    TAKEN
         CLI   0(8),C'0'
         BLR   15
         IC    1,0(,8)
         SH    1,=Y(C'0')
         CH    1,=H'9'
         BH    NOTDIGIT
TAKEN    LA    8,1(,8)
         LTR   1,1
         BR    15
         SPACE
* THE DIGITS GO INTO LIMBS AS A WHOLE NUMBER, AND 6 COUNTS THE POWER
* OF TEN THAT IT IS TO BE MULTIPLIED BY.
GETF     CLI   KIND,REAL
         BNE   WRONG
         AR    7,8
         BAL   14,GETSIGN
         ST    5,SIGN
         XC    LIMBS(LIMBSEND-LIMBS),LIMBS
         XC    PLACES,PLACES       SIGNIFICANT DIGITS TAKEN
         SR    6,6
         SR    5,5                 1 AFTER THE POINT
NEXTF    CR    8,7
         BNL   NOPOWER
         BAL   15,GETDIGIT
         BM    NOTF
         SR    6,5
         L     0,PLACES
         CH    0,=H'30'
         BL    *+12
         A     6,=F'1'             TOO FAR DOWN TO MATTER
         B     NEXTF
         OR    0,1
         BZ    NEXTF
         L     0,PLACES
         A     0,=F'1'
         ST    0,PLACES
         LR    15,1
         LA    2,FRACLIMB-20
         LA    3,FRACLIMB-4
         LA    4,10
         BAL   14,MULADD
         B     NEXTF
NOTF     CLI   0(8),C'.'
         BNE   POWER
         X     5,=F'1'
         BZ    NOTDIGIT
         LA    8,1(,8)
         B     NEXTF
POWER    LTR   5,5
         BNZ   *+8
         S     6,DECIMALS
         CLI   0(8),C'+'
         BE    POWERNUM
         CLI   0(8),C'&&'
         BE    POWERNUM
         CLI   0(8),C'-'
         BE    POWERNUM
         MVC   DECIMAL(1),0(8)
         OI    DECIMAL,X'40'       EITHER CASE
         CLI   DECIMAL,C'E'
         BE    *+12
         CLI   DECIMAL,C'D'
         BNE   NOTDIGIT
         LA    8,1(,8)
POWERNUM BAL   14,GETSIGN
         BAL   14,GETWHOLE
         AR    6,2
         BO    TOOLARGE
         B     FLOAT
NOPOWER  S     6,SCALE
         LTR   5,5
         BNZ   FLOAT
         S     6,DECIMALS
         B     FLOAT
         SPACE
TOOLARGE BCTR  8,0
         BAL   1,BADDATA
         DC    C'THE NUMBER IS TOO LARGE; BLANKS AFTER IT COUNT AS '
         DC    C'ZEROS.'
NOTDIGIT BAL   1,BADDATA
         DC    C'THIS CHARACTER DOES NOT BELONG IN A NUMBER.'
NOTTRUTH BAL   1,BADDATA
         DC    C'A LOGICAL VALUE MUST START WITH T OR F.'
