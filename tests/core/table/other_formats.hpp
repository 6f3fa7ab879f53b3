#pragma once

#include <array>

#include "table/support.hpp"

namespace sundial::test {

/// Typed after the manner of home-made loggers and of weather services, with made-up readings.
inline constexpr std::array kOtherFormats = {
    Case{"Arduino, with a clock chip", R"csv(
millis,stamp,datetime,light,temp,vcc
999,1590000000,"2020/5/20 18:40:0",500,20.5,4.98
1999,1590000001,"2020/5/20 18:40:1",510,20.25,4.98
)csv",
         "2 2020-05-20T18:40:01 light4=510 temp5=20.25"},
    Case{"Arduino, with a stopped clock chip", R"csv(
datetime,millis,ldr
2000/1/1 0:0:0,1000,5
2000/1/1 0:0:0,61000,6
2000/1/1 0:0:0,121000,7
2000/1/1 0:0:0,181000,8
)csv",
         "4 count 181000 light3=8"},
    Case{"Arduino, labelled cells", R"csv(
Initializing SD card...done.
Time: 1000, Temp: 20.5 C, Light: 300
Time: 61000, Temp: 20.75 C, Light: 310
)csv",
         "2 count 61000 light3=310 temp2=20.75"},
    Case{"Arduino, labels between spaces", R"csv(
13.05.2020 10:00:00 temp= 20.5 lux= 300
13.05.2020 10:05:00 temp= 21.5 lux= 310
)csv",
         "2 2020-05-13T10:05:00 light6=310 temp4=21.5"},
    Case{"Arduino, parts", R"csv(
Year,Month,Day,Hour,Minute,Second,Lux,TempF
2020,5,13,23,59,30,1,50
2020,5,14,0,0,30,2,68
)csv",
         "2 2020-05-14T00:00:30 light7=2 temp8=20"},
    Case{"Arduino, no dates", R"csv(
time,light
23:50:00,1
00:00:00,2
00:10:00,3
)csv",
         "3 count 87000 light2=3"},
    Case{"Arduino, unnamed parts", R"csv(
30,4,2020,23,20,4.5
30,4,2020,23,30,4.5
30,4,2020,23,40,4.5
30,4,2020,23,50,4.5
1,5,2020,0,0,4.5
1,5,2020,0,10,4.5
)csv",
         "6 2020-05-01T00:10:00 ?light_column"},
    Case{"Arduino, labelled date and time", R"csv(
Date:13/05/2020,Time:23:50:00,Lux:5
Date:14/05/2020,Time:00:00:00,Lux:6
)csv",
         "2 2020-05-14T00:00:00 light3=6"},
    Case{"Arduino, commas after some cells", R"csv(
2020-05-13 10:00:00 Lux: 5, Temp: 10.5
2020-05-13 10:10:00 Lux: 6, Temp: 11.5
)csv",
         "2 2020-05-13T10:10:00 light4=6 temp6=11.5"},
    Case{"keys and values", R"csv(
time=2020-05-13T10:00:00 lux=5 temp=10.5
time=2020-05-13T10:10:00 lux=6 temp=11.5
)csv",
         "2 2020-05-13T10:10:00 light2=6 temp3=11.5"},
    Case{"Arduino, a weekday in brackets", R"csv(
time,lux
2020/5/13 (Wednesday) 23:50:0,5
2020/5/14 (Thursday) 0:0:0,6
)csv",
         "2 2020-05-14T00:00:00 light2=6"},
    Case{"Python's elapsed time", R"csv(
uptime,lux
23:50:00,5
"1 day, 0:00:00",6
"1 day, 0:10:00",7
)csv",
         "3 count 87000 light2=7"},
    Case{"French clock", R"csv(
Date;Heure;Lux
13/05/2020;9h50;5
13/05/2020;10h00;6
13/05/2020;10h10;7
)csv",
         "3 2020-05-13T10:10:00 light3=7"},
    Case{"SURFRAD, with the day of the year and the date", R"csv(
 2020 134  5 13 23 57 23.950
 2020 134  5 13 23 58 23.967
 2020 134  5 13 23 59 23.983
 2020 135  5 14  0  0  0.000
 2020 135  5 14  0  1  0.017
 2020 135  5 14  0  2  0.033
)csv",
         "6 2020-05-14T00:02:00 ?light_column"},
    Case{"a spoilt first count", R"csv(
seconds,light
about 200,1
800,2
1400,5
)csv",
         "3 count 1400 light2=5"},
    Case{"whole lines in quotes", R"csv(
"time,""Light, lux"""
"2020-05-13 10:00,5"
"2020-05-13 10:10,6"
)csv",
         "2 2020-05-13T10:10:00 light2=6"},
    Case{"ctime between spaces", R"csv(
Wed May 13 23:50:00 2020 4.5 lux
Thu May 14 00:00:00 2020 5.5 lux
)csv",
         "2 2020-05-14T00:00:00 light6=5.5"},
    Case{"spaces, and one name for date and time", R"csv(
timestamp light temp
5/13/2020 11:50 PM 1 10.5
5/14/2020 12:00 AM 2 11.5
)csv",
         "2 2020-05-14T00:00:00 light4=2 temp5=11.5"},
    Case{"R's row names", R"csv(
"time" "lux"
"1" "2020-05-13 10:00:00" 5
"2" "2020-05-13 10:10:00" 6
)csv",
         "2 2020-05-13T10:10:00 light3=6"},
    Case{"pandas' index", R"csv(
,time,lux
0,2020-05-13 10:00:00+02:00,5
1,2020-05-13 09:10:00+01:00,6
)csv",
         "2 2020-05-13T10:10:00 zone 2 light3=6"},
    Case{"R's time of day from a workbook", R"csv(
Date,Time,lux
2020-05-13,1899-12-31 23:50:00,5
2020-05-14,1899-12-31 00:00:00,6
)csv",
         "2 2020-05-14T00:00:00 light3=6"},
    Case{"a date lost beside its hour", R"csv(
date,hour,lux
2020-05-13,22,4
10:00,23,5
2020-05-14,0,6
2020-05-14,1,7
)csv",
         "4 2020-05-14T01:00:00 light3=7"},
    Case{"ThingSpeak", R"csv(
created_at,entry_id,light
2020-05-13 10:00:00 UTC,1,5
2020-05-13 10:10:00 UTC,2,6
)csv",
         "2 2020-05-13T10:10:00 zone 0 light3=6"},
    Case{"Finnish clock", R"csv(
Pvm;Aika;Lämpötila
13.5.2020;9.50.00;1,5
13.5.2020;10.00.00;2,5
13.5.2020;10.10.00;3,5
)csv",
         "3 2020-05-13T10:10:00 temp3=3.5"},
    Case{"day of year with decimal hours",
         "Year\tDoY\tHour\tRg\tTair\n"
         "-\t-\t-\tWm-2\tdegC\n"
         "2001\t32\t0.5\t0\t1.5\n"
         "2001\t32\t1\t0\t1.25\n"
         "2001\t32\t1.5\t1\t1\n",
         "3 2001-02-01T01:30:00 light4=1 temp5=1"},
    Case{"serial dates", R"csv(
Date Time,Light
43964.416667,5
43964.423611,6
)csv",
         "2 2020-05-13T10:10:00 light2=6"},
    Case{"Unix milliseconds", R"csv(
ts,lux
1589364000000,5
1589364600000,6
)csv",
         "2 2020-05-13T10:10:00 zone 0 light2=6"},
    Case{"Unix time after a clock that was unset", R"csv(
time,lux
600,4
1200,4
1589364000,5
1589364600,6
1589365200,7
)csv",
         "5 2020-05-13T10:20:00 zone 0 light2=7"},
    Case{"milliseconds in the range of Unix time", R"csv(
time,lux
1589364000,5
1589964012,6
1590564019,7
)csv",
         "3 count 1590564019 light2=7"},
    Case{"seconds in the range of serial dates", R"csv(
time,lux
43200,5
43800,6
)csv",
         "2 count 43800 light2=6"},
    Case{"Open-Meteo", R"csv(
latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
52.5,13.4,38.0,7200,Europe/Berlin,GMT+2

time,temperature_2m (°C),relative_humidity_2m (%),surface_pressure (hPa),precipitation (mm),shortwave_radiation (W/m²)
2020-05-13T10:00,10.5,60,1001.5,0.00,400.0
2020-05-13T11:00,11.5,55,1001.0,0.10,500.0
)csv",
         "2 2020-05-13T11:00:00 zone 2 light6=500 temp2=11.5 rh3=55 pressure4=1001 rain5=0.1 end"},
    Case{"NASA POWER", R"csv(
-BEGIN HEADER-
NASA/POWER Source Native Resolution Hourly Data
Dates (month/day/year): 05/13/2020 through 05/13/2020 in LST
Location: Latitude  40.0   Longitude -105.25
-END HEADER-
YEAR,MO,DY,HR,CLRSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DWN,T2MDEW,T2M,RH2M,PRECTOTCORR
2020,5,13,9,700,600.5,1.5,12.5,40,0
2020,5,13,10,800,650.5,1.25,13.5,41,-999
2020,5,13,11,900,700.5,1,14.5,42,0.5
)csv",
         "3 2020-05-13T11:00:00 zone -7 light6=700.5 temp8=14.5 rh9=42 rain10=0.5 start"},
    Case{"NOAA ISD", R"csv(
"STATION","DATE","SOURCE","LATITUDE","LONGITUDE","NAME","CALL_SIGN","WND","TMP","DEW","SLP"
"01234599999","2020-05-13T10:00:00","4","60.5","10.5","HILL, NO","99999","250,1,N,0030,1","+9999,9","+0010,1","10120,1"
"01234599999","2020-05-13T11:00:00","4","60.5","10.5","HILL, NO","99999","260,1,N,0040,1","-0125,1","+0011,1","10130,1"
)csv",
         "2 2020-05-13T11:00:00 zone 0 temp9=-12.51 pressure11=1013.01 instant"},
    Case{"NOAA GHCN daily, in inches", R"csv(
"STATION","NAME","DATE","PRCP","SNOW"
"US1XX000001","HILL, CO US","2020-05-13","0.00","0.0"
"US1XX000001","HILL, CO US","2020-05-14","0.50",
)csv",
         "2 2020-05-14T00:00:00 rain4=12.7 daily"},
    Case{"NOAA GHCN daily, in tenths", R"csv(
"STATION","DATE","PRCP","PRCP_ATTRIBUTES"
"US1XX000001","2020-05-13","    0",",,N"
"US1XX000001","2020-05-14","  127",",,N"
)csv",
         "2 2020-05-14T00:00:00 rain3=12.7 daily"},
    Case{"NOAA USCRN", R"csv(
01234 20200513 2355 20200513 1655 3 -110.50 40.50 12.5 0.0 300 0 15.5 C 0 30 0 0.150 14.0 1000 0 2.50 0
01234 20200514 0000 20200513 1700 3 -110.50 40.50 12.0 0.2 290 0 15.0 C 0 31 0 0.160 14.1 1000 0 2.60 0
01234 20200514 0005 20200513 1705 3 -110.50 40.50 11.5 0.0 280 0 14.5 C 0 32 0 -99.000 14.2 1000 0 2.70 0
)csv",
         "3 2020-05-14T00:05:00 zone 0 light11=280 temp9=11.5 rh16=32 soil18=nan rain10=0 end"},
    Case{"Meteostat", R"csv(
2020-05-13,9,10.5,2.0,56,0.0,,250,10.0,,1012.5,,2
2020-05-13,10,11.5,2.1,52,0.0,,260,11.0,,1012.0,,2
2020-05-13,11,12.5,2.2,50,0.3,,270,12.0,,1011.5,,3
)csv",
         "3 2020-05-13T11:00:00 zone 0 temp3=12.5 rh5=50 pressure11=1011.5 rain6=0.3"},
    Case{"DWD", R"csv(
STATIONS_ID;MESS_DATUM;QN_9;TT_TU;RF_TU;eor
  44;2020051310;  3;  10.5;  60.0;eor
  44;2020051311;  3;  11.5;  55.0;eor
)csv",
         "2 2020-05-13T11:00:00 zone 0 temp4=11.5 rh5=55 instant"},
    Case{"DWD, ten minutes, into 2000", R"csv(
STATIONS_ID;MESS_DATUM;QN;DS_10;GS_10;SD_10;LS_10;eor
  44;199912312250;  3;  1.0;  1.5;  0.0;-999;eor
  44;199912312300;  3;  1.0;  2.5;  0.0;-999;eor
  44;200001010000;  3;  1.0;  3.5;  0.0;-999;eor
)csv",
         "3 2000-01-01T01:00:00 zone 1 light5=3.5 end"},
    Case{"DWD, hourly radiation", R"csv(
STATIONS_ID;MESS_DATUM;QN_592;ATMO_LBERG;FD_LBERG;FG_LBERG;SD_LBERG;ZENIT;MESS_DATUM_WOZ;eor
  44;2020051310:21;  1;  120.0;  50.0;  200.0;  60;  40.5;2020051311:00;eor
  44;2020051311:21;  1;  121.0;  55.0;  220.0;  60;  35.5;2020051312:00;eor
)csv",
         "2 2020-05-13T11:21:00 zone 0 light6=220 end"},
    Case{"Meteostat, by the year", R"csv(
year,month,day,hour,temp,temp_source,rhum,rhum_source
2020,5,13,9,10.5,metar,56,metar
2020,5,13,10,11.5,metar,52,metar
2020,5,13,11,12.5,metar,50,metar
)csv",
         "3 2020-05-13T11:00:00 zone 0 temp5=12.5 rh7=50"},
    Case{"a padded table under wider notes", R"csv(
Source,Site,Latitude,Longitude,Time Zone,Elevation,GHI Units,Temperature Units,Type 0,Type 1,Type 2,Type 3,Type 4,Type 5,Type 6,Version
Model,1,28.5,77.25,-7,200,w/m2,c,Clear,Fog,Water,Ice,Dust,Smoke,Other,v3
Year,Month,Day,Hour,Minute,GHI,Temperature,,,,,,,,,
2020,5,13,9,30,600,30.5,,,,,,,,,
2020,5,13,10,30,700,31.5,,,,,,,,,
2020,5,13,11,30,800,32.5,,,,,,,,,
)csv",
         "3 2020-05-13T11:30:00 zone -7 light6=800 temp7=32.5"},
    Case{"modelled and derived columns", R"csv(
time,Clearsky GHI,ghi_cs,Dew Point Temperature,Taupunkttemperatur,Precipitable Water,GHI,Temperatur
2020-05-13 10:00,700,700,1.5,1.5,0.4,500,10.5
2020-05-13 11:00,800,800,2.5,2.5,0.5,600,11.5
)csv",
         "2 2020-05-13T11:00:00 light7=600 temp8=11.5"},
    Case{"a solar panel", R"csv(
measured_on,ac_power
2020-05-13 10:00,700
2020-05-13 10:15,800
)csv",
         "2 2020-05-13T10:15:00 light2=800"},
    Case{"a GPS receiver's digits", R"csv(
date,time,temp
300715,233000,10.5
300715,234500,10.25
310715,000000,10
310715,001500,9.5
)csv",
         "4 2015-07-31T00:15:00 temp3=9.5"},
    Case{"a GPS receiver's digits, without their leading zeros", R"csv(
time,date,temp
233000.2,40715,10.5
234500.2,40715,10.25
0.2,50715,10
1500.2,50715,9.5
)csv",
         "4 2015-07-05T00:15:00 temp3=9.5"},
    Case{"a GPS receiver's digits, on one day", R"csv(
date,time,temp
260715,000000,10.5
260715,001500,10.25
260715,003000,10
)csv",
         "3 2015-07-26T00:30:00 temp3=10 ?date_order"},
    Case{"digits with the year last", R"csv(
Datum;Zeit;Lux
30072015;2330;1
30072015;2345;2
31072015;0000;3
31072015;0015;4
)csv",
         "4 2015-07-31T00:15:00 light3=4"},
    Case{"times in file names", R"csv(
file,temperature
card/SM4_0012_20230403$234500.wav,10.5
card/SM4_0012_20230404$000000.wav,10.25
Total,20.75
)csv",
         "2 2023-04-04T00:00:00 temp2=10.25"},
    Case{"times with offsets in file names", R"csv(
photo,lux
cam 2023-04-03T23-45-00+1000.jpg,1
cam 2023-04-04T00-00-00+1000.jpg,2
)csv",
         "2 2023-04-04T00:00:00 zone 10 light2=2"},
    Case{"Unix time in file names", R"csv(
file,temp
5E90A4D4.WAV,10.5
5E90A72C.WAV,11.5
)csv",
         "2 2020-04-10T17:04:44 zone 0 temp2=11.5"},
    Case{"a start in two cells, as wide as the table", R"csv(
Start time,2023-04-03 22:00:00
Time step,15 min
temp,lux
10.25,300
10.75,310
11.25,320
)csv",
         "3 2023-04-03T22:30:00 light2=320 temp1=11.25"},
    Case{"a source's name beside the clock", R"csv(
file,time,lux
20230401_120000.csv,2023-04-03 10:00,1
20230401_120000.csv,2023-04-03 10:10,2
)csv",
         "2 2023-04-03T10:10:00 light3=2"},
    Case{"UTC beside the offset of local time", R"csv(
DateTimeUTC,UTCOffset,DateTimeLocal,temp
2023-04-03 08:00:00,-8:00,2023-04-03 00:00:00,10.5
2023-04-03 08:15:00,-8:00,2023-04-03 00:15:00,10.25
)csv",
         "2 2023-04-03T08:15:00 zone 0 temp4=10.25"},
    Case{"local time beside its offset", R"csv(
DateTime,UTCOffset,DateTimeUTC,temp
2023-04-03 00:00:00,-08:00,2023-04-03 08:00:00,10.5
2023-04-03 00:15:00,-08:00,2023-04-03 08:15:00,10.25
)csv",
         "2 2023-04-03T00:15:00 zone -8 temp4=10.25 ?time_column"},
    Case{"a start and an interval above the table", R"csv(
--- Created with date format d-M-yyyy ---
Start Time 09:00:00
Start Date 5-4-2018
Epoch Period (hh:mm:ss) 00:01:00
Axis1,Axis2,Axis3,Steps,Lux
121,278,166,15,707
242,297,133,10,710
240,132,282,13,712
198,240,276,18,715
)csv",
         "4 2018-04-05T09:03:00 light5=715"},
    Case{"a start whose order is open", R"csv(
Start;05/04/2018;09:00
Interval;10;min
No;Lux;Temp
1;700;10,5
2;710;10,5
3;720;11,5
4;730;11,5
)csv",
         "4 2018-04-05T09:30:00 light2=730 temp3=11.5 ?date_order"},
    Case{"a start above elapsed seconds", R"csv(
# started: 2018-04-05 09:00:00
seconds,lux,temp
0,700,10.25
600,710,10.25
1800,720,11.25
2400,730,11.25
)csv",
         "4 2018-04-05T09:40:00 light2=730 temp3=11.25"},
    Case{"headings that have lost their quotes", R"csv(
#,Date Time, GMT-05:00,Temp, °C,Intensity, Lux
1,05/13/20 10:00:00 AM,10.5,300
2,05/13/20 10:10:00 AM,11.5,310
)csv",
         "2 2020-05-13T10:10:00 zone -5 light4=310 temp3=11.5"},
    Case{"KNMI", R"csv(
# STN,YYYYMMDD,   HH,    T,   TD,    Q,   RH,    P,    U
#
  260,20200513,   22,  105,   50,    2,    0,10120,   70
  260,20200513,   23,  101,   51,    1,    3,10121,   71
  260,20200513,   24,   95,   52,    0,   12,10125,   72
)csv",
         "3 2020-05-14T00:00:00 zone 0 light6=0 temp4=9.5 rh9=72 pressure8=1012.5 rain7=1.2 end"},
    Case{"MeteoSwiss", R"csv(
station_abbr;reference_timestamp;TRE200H0;ure200h0;rre150h0;gre000h0
BER;13.05.2020 10:00;10.5;60;0;400
BER;13.05.2020 11:00;11.5;55;0.2;500
)csv",
         "2 2020-05-13T11:00:00 zone 0 light6=500 temp3=11.5 rh4=55 rain5=0.2 end"},
    Case{"Météo-France", R"csv(
NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJHH;RR1;QRR1;T;QT;U;QU;GLO;QGLO
01000001;COL;45.5;5.5;300;2020051310;0;1;10.5;1;60;1;150;9
01000001;COL;45.5;5.5;300;2020051311;0.4;1;11.5;1;55;1;180;9
)csv",
         "2 2020-05-13T11:00:00 zone 0 light13=180 temp9=11.5 rh11=55 rain7=0.4 end"},
    Case{"USGS",
         "agency_cd\tsite_no\tdatetime\ttz_cd\t101_00010\t101_00010_cd\t102_00045\t102_00045_cd\n"
         "5s\t15s\t20d\t6s\t14n\t10s\t14n\t10s\n"
         "USGS\t01000001\t2020-05-13 10:00\tEDT\t10.5\tA\t0.00\tA\n"
         "USGS\t01000001\t2020-05-13 10:15\tEDT\t11.5\tA\t0.10\tA\n",
         "2 2020-05-13T10:15:00 zone -4 temp5=11.5 rain7=2.54"},
    Case{"NSRDB", R"csv(
Source,Location ID,Latitude,Longitude,Time Zone,Elevation
NSRDB,1,28.5,77.25,5.5,200
Year,Month,Day,Hour,Minute,DNI,GHI,Temperature
2020,5,13,9,30,500,600,30.5
2020,5,13,10,30,550,700,31.5
2020,5,13,11,30,600,800,32.5
)csv",
         "3 2020-05-13T11:30:00 zone 5.5 light7=800 temp8=32.5"},
    Case{"SMET", R"csv(
SMET 1.1 ASCII
[HEADER]
tz = 1
fields = timestamp TA ISWR PSUM
[DATA]
2020-05-13T10:00:00 10.5 400 0
2020-05-13T11:00:00 11.5 500 0.5
)csv",
         "2 2020-05-13T11:00:00 zone 1 light3=500 temp2=11.5 rain4=0.5"},
    Case{"daily rain", R"csv(
date,rain_mm
2020-05-13,0.0
2020-05-14,4.5
)csv",
         "2 2020-05-14T00:00:00 rain2=4.5 daily"},
    Case{"daily rain, in parts", R"csv(
Station,Year,Month,Day,Rainfall amount (millimetres)
66,2020,05,13,0
66,2020,05,14,4.5
)csv",
         "2 2020-05-14T00:00:00 rain5=4.5 daily"},
};

}  // namespace sundial::test
