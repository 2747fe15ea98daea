* A remark that starts with => gives the statement's bytes.
TEST     START X'1000'
         USING TEST,12,11
R5       EQU   LATER-2
LATER    EQU   7
         AR    R5,LATER            => 1A57
         SPM   3                   => 0430
         SVC   X'23'               => 0A23
         L     1,WORD              => 5810C100
         L     1,WORD+4(2)         => 5812C104
         L     1,8(2,3)            => 58123008
         L     1,8(,3)             => 58103008
         L     1,8(3)              => 58130008
         LA    1,FAR               => 4110B008
         LA    1,(2+3)*4-6/4       => 41100013
         LA    1,L'TEXT            => 41100005
         LA    1,C'A'+B'11'        => 411000C4
         STM   14,12,12(13)        => 90ECD00C
         SLL   2,3                 => 89200003
         CLI   TEXT,C''''          => 957DC104
         SIO   X'00C'              => 9C00000C
         MVC   TEXT,WORD           => D204C104C100
         MVC   TEXT+1(2),0(7)      => D201C1057000
         MVC   0(0,1),0(2)         => D20010002000
         AP    TEXT,WORD(2)        => FA41C104C100
         BNE   *+8                 => 4770C05A
         BR    14                  => 07FE
         BNMR  1                   => 07B1
         NOP   0                   => 47000000
         lr    r5,1                => 1851
         CNOP  6,8
         BALR  1,0                 => 0510
         USING RECORD,4
         MVI   FLAG,1              => 92014004
         DROP  4
         L     1,=F'7'             => 5810C088
         LH    1,=H'7'             => 4810C090
         LD    0,=D'1'             => 6800C080
         L     1,=A(*)             => 5810C08C
         LTORG
         ORG   TEST+X'100'
WORD     DC    F'-2'               => FFFFFFFE
TEXT     DC    C'A''&& b'          => C17D504082
         DC    CL3'A',CL1'BC'      => C14040C2
         DC    X'ABC,1',XL1'1234'  => 0ABC0134
         DC    2B'101'             => 0505
         DC    H'1,-1'             => 0001FFFF
         DC    FL3'1E3'            => 0003E8
         DC    HS4'1.5'            => 0018
         DC    PL3'-1.25',P'12'    => 00125D012C
         DC    Z'-12',ZL3'7'       => F1D2F0F0C7
         DC    E'0.1'              => 4019999A
         DC    EE2'-1.5'           => C2960000
         DC    ES1'1'              => 42010000
         DC    D'3.14159265358979323846' => 413243F6A8885A31
         DC    2A(*-WORD)          => 0000004000000044
         DC    AL3(WORD),AL1(-1)   => 001100FF
         DC    Y(TEXT-WORD)        => 0004
         DC    S(WORD,8(3))        => C1003008
         DC    (LATER-5)C'Z'       => E9E9
         CCW   2,WORD,X'20',80     => 0200110020000050
         DC    C'THIS TEXT RUNS TO COLUMN 71 OF ITS CARD, AND SO GOES OX
               N'
         DC    FL.13'579'          => 1218
         DC    FL.10'161,21,57'    => 284150E4
         DC    3BL.3'101',AL.7(5),X'FF' => B685FF
         DC    CL.12'AB',XL.4'F'   => C1CF
         DS    BL.9,BL.7
         DC    L'1.5'              => 41180000000000003300000000000000
         DC    L'-0.1'             => C019999999999999B29999999999999A
         DC    LL8'0.1',EL2'0.1'   => 401999999999999A401A
         DC    FS-2'100',HE-1'50'  => 000000190005
         DC    FL8'-1'             => FFFFFFFFFFFFFFFF
         DC    2CL2'ABC',BL2'1'    => C1C2C1C20001
         DC    CL(L'TEXT-3)'A',ZL2'-1.23' => C140F2D3
         DC    (LATER-7)C,C'Q'     => D8
WIDE     EQU   TEXT,3
         MVC   WIDE,TEXT           => D202C104C104
         CNOP  0,8
         CNOP  4,8                 => 07000700
         PUSH  USING
         DROP
         USING WORD,3
         L     1,WORD              => 58103000
         POP   USING
         L     1,WORD              => 5810C100
BYTES    DXD   CL3
WORDS    DXD   2F
         DC    Q(BYTES,WORDS),QL2(RECORD) => 00000000000000040010
         CXD   ,                   => 00000015
         ORG   TEST+X'1008'
FAR      DS    0H
RECORD   DSECT
         DS    F
FLAG     DS    X
         END
