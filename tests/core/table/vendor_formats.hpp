#pragma once

#include <array>

#include "table/support.hpp"

namespace sundial::test {

/// Typed after the manner of logger software, with made-up readings.
inline constexpr std::array kVendorFormats = {
    Case{"HOBOware, Spanish", R"csv(
"Título de trazado: río"
"N.º","Fecha Tiempo, GMT-05:00","Temp, °F (LGR S/N: 1234567, SEN S/N: 1234567)","Intensidad, lum/ft² (LGR S/N: 1234567, SEN S/N: 1234567)","Final de archivo (LGR S/N: 1234567)"
1,03/04/21 11:30:00 p. m.,50.000,0.0,
2,03/05/21 12:00:00 a. m.,51.800,1.0,
3,03/05/21 12:30:00 a. m.,53.600,2.0,Registrado
)csv",
         "3 2021-03-05T00:30:00 zone -5 light4=2 temp3=12"},
    Case{"HOBOware, Chinese", R"csv(
"绘图标题: 7"
"#","日期 时间, GMT+08:00","温度, °C (LGR S/N: 1234567)","光强度, Lux (LGR S/N: 1234567)"
1,05/06/21 下午11时30分00秒,9.5,0.0
2,05/07/21 上午12时30分00秒,9.25,10.8
)csv",
         "2 2021-05-07T00:30:00 zone 8 light4=10.8 temp3=9.25"},
    Case{"HOBOware, year first", R"csv(
#;Datum Zeit, GMT+01:00;Temp., °C;Intensität, Lux
1;04/05/06 23:30:00;1,5;1.033,3
2;04/05/07 00:00:00;1,25;12.400,1
)csv",
         "2 2004-05-07T00:00:00 zone 1 light4=12400.1 temp3=1.25"},
    Case{"BoxCar",
         "Date Time\tTemperature (*F)\tIntensity (L/sf)\n"
         "03/04/02 23:45:00.0\t50\t1.5\n"
         "03/05/02 00:00:00.0\t59\t-1.5\n",
         "2 2002-03-05T00:00:00 light3=-1.5 temp2=15"},
    Case{"HOBOconnect, unquoted decimal commas", R"csv(
#,Date-Time (CEST),Ch:1 - Temperature (°C),Ch:2 - Light (lux),Host Connected
1,06/21/2023 13:00:00,20,05,1200,50,
2,06/21/2023 13:10:00,,,Logged,,
3,06/21/2023 13:30:00,21,50,980,25,
)csv",
         "3 2023-06-21T13:30:00 zone 2 light4=980.25 temp3=21.5"},
    Case{"HOBOconnect, two zones", R"csv(
#,Date-Time (PST/PDT),Temperature   (°C),Light   (lux)
1,03/20/2023 13:00:00,20.05,12.5
2,03/20/2023 13:30:00,21.5,98.25
)csv",
         "2 2023-03-20T13:30:00 light4=98.25 temp3=21.5"},
    Case{"HOBOlink", R"csv(
"Line#","Date","Solar Radiation (S-LIB 1:2-1), W/m^2, Roof","Wind Speed (S-WSB 1:3-1), m/s","Rain (S-RGB 1:4-1), in"
1,"23-06-14 23:55:00 -0400",1,2.5,0.00
2,"23-06-15 00:00:00 -0400",3,2.0,0.10
)csv",
         "2 2023-06-15T00:00:00 zone -4 light3=3 rain5=2.54"},
    Case{"Campbell TOA5", R"csv(
"TOA5","Ridge","CR300","77","CR300.Std.10","CPU:met.CR300","1","Hourly"
"TIMESTAMP","RECORD","BattV_Min","PTemp_C_Avg","AirTC_Avg","RH","SlrMJ_Tot","SlrW_Avg","Rain_mm_Tot","AirTC_TMx"
"TS","RN","Volts","Deg C","Deg C","%","MJ/m^2","W/m^2","mm",""
"","","Min","Avg","Avg","Smp","Tot","Avg","Tot","TMx"
"2022-07-01 23:00:00",0,12.1,20,18.5,55,0,0,0,"2022-07-01 22:01:00"
"2022-07-01 24:00:00",1,12.2,21,17.5,56,0.1,4.5,0.2,"2022-07-01 23:11:00"
)csv",
         "2 2022-07-02T00:00:00 light8=4.5 temp5=17.5 rh6=56 rain9=0.2 end"},
    Case{"Campbell mixed array", R"csv(
110,2019,364,2330,1.5,.25
110,2019,364,2400,1.25,.5
200,2019,364,2400,12.5
110,2019,365,30,1,-6999
110,2019,365,100,1,-.5
)csv",
         "5 2019-12-31T01:00:00 ?light_column"},
    Case{"Campbell mixed array, without years", R"csv(
110,2,2300,1.5
110,2,2330,1.5
110,2,2400,1.25
110,3,30,1
)csv",
         "4 count 174600 ?light_column"},
    Case{"ZENTRA", R"csv(
z6-01234,Port1,Port1,Port2,Port2,Port7
# Records: 2,ATMOS 41,ATMOS 41,TEROS 12,TEROS 12,Battery
Timestamps, W/m² Solar Radiation, °C Air Temperature, m³/m³ Water Content, °C Soil Temperature,% Battery Percent
06/13/2022 11:45:00 PM,0,14.5,0.25,16.5,100
06/14/2022 12:00:00 AM,0.5,14.25,0.24,16.25,100
)csv",
         "2 2022-06-14T00:00:00 light2=0.5 temp3=14.25 soil4=0.24 end"},
    Case{"ECH2O",
         "EM1234\tPort 1\tPort 2\tPort 2\n"
         "2 records\tPYR Solar Radiation\t5TM Moisture/Temp\t5TM Moisture/Temp\n"
         "Measurement Time\tSolar W/m²\tm³/m³ VWC\t°C Temp\n"
         "13.06.2016 10:00\t400,5\t0,211\t15,5\n"
         "13.06.2016 11:00\t500,5\t0,212\t16,5\n",
         "2 2016-06-13T11:00:00 light2=500.5 temp4=16.5 soil3=0.212 end"},
    Case{"TOMST, decimal commas", R"csv(
0;01.10.2021 09:00:00;8;10,5;11,25;12;1500;202;0;
1;01.10.2021 09:15:00;8;10,5;11,5;12,125;1510;202;0;
)csv",
         "2 2021-10-01T09:15:00 zone 0 temp6=12.125 soil7=1510 instant"},
    Case{"TOMST Thermologger", R"csv(
0;2021.10.01 09:00;8;10.5;-200;-200;0;206;0
1;2021.10.01 09:15;8;10.75;-200;-200;0;206;0
)csv",
         "2 2021-10-01T09:15:00 zone 0 temp4=10.75 instant"},
    Case{"iButton, decimal commas", R"csv(
1-Wire/iButton Part Number: DS1922L
1-Wire/iButton Registration Number: 0A00000012345641

Date/Time,Unit,Value
14.05.19 23:01:01,C,12
15.05.19 00:01:01,C,11,5
)csv",
         "2 2019-05-15T00:01:01 temp3=11.5 instant"},
    Case{"Odyssey", R"csv(
Site Name ,POOL
Logger ,Integrating Light Sensor
Logger Serial Number ,1234

Scan No ,Date and Time,   Integrating Light,  ,
   ,   ,RAW VALUE ,CALIBRATED VALUE,

1,02/03/2020 , 23:45:00,10,2.5
2,02/03/2020 , 24:00:00,20,5.5
)csv",
         "2 2020-03-03T00:00:00 light5=5.5 end"},
    Case{"PME, concatenated", R"csv(
MiniPAR Logger Concatenated Data File
Sensor:   7530-000001
Concatenation Date:   2021May04 10:00:00 PDT

  Unix Timestamp,   UTC_Date_&_Time,  Pacific Standard Time,  Battery,  Temperature,  PAR
  (Second),  (none),  (none),  (Volt),  (deg C),  (umol/(s m^2))
  1620000000,  2021-05-03 00:00:00,  2021-05-02 17:00:00,  3.5,  12.25,  80.5
  1620000600,  2021-05-03 00:10:00,  2021-05-02 17:10:00,  3.5,  12.5,  70.5
)csv",
         "2 2021-05-03T00:10:00 zone 0 light6=70.5 temp5=12.5 instant"},
    Case{"BAS geolocator", R"csv(
ok,01/02/12 10:00:00,40940.416667,64
suspect,01/02/12 10:10:00,40940.423611,60
)csv",
         "2 2012-02-01T10:10:00 zone 0 light4=60"},
    Case{"FLUXNET", R"csv(
TIMESTAMP_START,TIMESTAMP_END,TA_F,TA_F_QC,SW_IN_POT,SW_IN_F,LW_IN_F,PA_F,P_F,G_1_1_1,SWC_F_MDS_1
201406011200,201406011230,20.5,0,1100,800,350,99.5,0,5,-9999
201406011230,201406011300,21.5,0,1101,810,351,99.4,0.2,6,30
)csv",
         "2 2014-06-01T12:30:00 light6=810 temp3=21.5 pressure8=99.4 soil11=30 rain9=0.2 start"},
    Case{"Davis, tabs",
         "\t\tTemp\tHi\tOut\tWind\t\tSolar\tHi Solar\tIn\tTHW\n"
         "Date\tTime\tOut\tTemp\tHum\tDir\tRain\tRad.\tRad.\tTemp\tIndex\n"
         "7/3/19\t11:30 p\t15.5\t16.0\t80\tNW\t0.0\t---\t---\t21.0\t15\n"
         "7/4/19\t12:00 a\t15.0\t15.5\t81\t---\t0.2\t2\t5\t21.5\t15\n",
         "2 2019-07-04T00:00:00 light8=2 temp3=15 rh5=81 rain7=0.2 end"},
    Case{"Davis, fixed width", R"csv(
                  Temp     Hi  Solar Hi Solar    THW
  Date    Time     Out   Temp   Rad.     Rad.  Index
----------------------------------------------------
 7/03/19 11:30p   15.5   16.0      0        1   15.0
 7/04/19 12:00a   15.0   15.5      2        5   15.0
)csv",
         "2 2019-07-04T00:00:00 light5=2 temp3=15 end"},
    Case{"LI-1500",
         "Model:\tLI-1500 Light Sensor Logger\n"
         "Serial Number:\tLSL-1000\n"
         "Timestamp:\t2020-06-01 10:00:00\n"
         "DATAH\tRecord\tDate\tTime\tINPUT1\tCHK\n"
         "DATAU\t\t\t\tumol s-1 m-2\t\n"
         "DATA\t0\t2020-06-01\t10:00:00\t900.5\t17\n"
         "DATA\t1\t2020-06-01\t10:01:00\t910.5\t201\n",
         "2 2020-06-01T10:01:00 light5=910.5"},
    Case{"LI-1400",
         "0\t2018-04-01 09:00:00\t\"I1A\"\n"
         "2\t2018-04-01 09:00:00\n"
         "1\t2018-04-02 06:00:00\t1.5\n"
         "1\t2018-04-02 06:05:00\t2.5\n"
         "1\t2018-04-02 06:10:00\t3.5\n",
         "3 2018-04-02T06:10:00 light3=3.5"},
    Case{"Tinytag", R"csv(
S/N,,123456
Type,,TGP-4500
Description,,Hedge
Property,,Temperature
1,13/05/2020 10:00:00,12.345 °C
2,13/05/2020 10:30:00,12.5 °C
)csv",
         "2 2020-05-13T10:30:00 temp3=12.5"},
    Case{"Lascar", R"csv(
Shed,Time,Celsius(°C),Humidity(%rh),Dew Point(°C),Serial Number
1,2020-05-13 10:00:00,12.5,60,5.1,010012345
2,2020-05-13 10:30:00,13,61,5.5
3,2020-05-13 11:00:00,13.5,62,5.6
)csv",
         "3 2020-05-13T11:00:00 temp3=13.5 rh4=62"},
    Case{"Solinst", R"csv(
Serial_number:
1234567
Location:
Well 2
LEVEL
UNIT: m
Date,Time,ms,LEVEL,TEMPERATURE
2020/05/13,11:45:00 pm,0,9.85,7.25
2020/05/14,12:00:00 am,0,9.86,7.5
)csv",
         "2 2020-05-14T00:00:00 temp5=7.5"},
};

}  // namespace sundial::test
